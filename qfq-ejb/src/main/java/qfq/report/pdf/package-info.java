/**
 * Lays out markup as a PDF. {@link qfq.report.pdf.HtmlToPdf} makes a copy of the page that needs
 * nothing from outside, has one of two engines print it, and lays headers and footers over the
 * result.
 */
package qfq.report.pdf;
