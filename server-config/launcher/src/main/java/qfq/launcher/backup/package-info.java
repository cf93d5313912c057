/**
 * The commands {@code backup} and {@code restore}: the databases as SQL and the stored files in one
 * ZIP file, taken at one moment while the server runs. They need JDBC and nothing else.
 */
package qfq.launcher.backup;
