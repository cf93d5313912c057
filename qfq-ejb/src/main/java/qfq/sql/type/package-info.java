/**
 * The families of MariaDB's column types. Each class knows how to check, compare and send its
 * values, for forms, REST, OpenAPI and import alike.
 *
 * <p>A value travels as text in its plain spelling, which is how MariaDB prints it: ISO dates, a
 * decimal point, and no separators. {@link qfq.sql.type.Bytes} gives the spelling of bytes.
 */
package qfq.sql.type;
