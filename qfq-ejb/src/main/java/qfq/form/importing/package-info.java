/**
 * Puts the rows of an uploaded spreadsheet into a table. The preview and the save read the file
 * with the same {@link qfq.form.importing.RegionReader}, so that the one shows what the other does.
 * {@link qfq.form.importing.SheetImport} is the way in.
 */
package qfq.form.importing;
