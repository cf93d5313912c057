-- Every column type and attribute, with awkward values, all made up. Each table has a column "name".
SET sql_mode = 'NO_AUTO_VALUE_ON_ZERO,ALLOW_INVALID_DATES';
CREATE TABLE numbers (id INT AUTO_INCREMENT PRIMARY KEY, name VARCHAR(40) NOT NULL,
  tiny TINYINT, flag BOOLEAN NOT NULL, maybe BOOLEAN, small SMALLINT UNSIGNED NOT NULL, medium MEDIUMINT,
  padded INT(6) ZEROFILL, big BIGINT, huge BIGINT UNSIGNED, money DECIMAL(65,30), price DECIMAL(6,2) ZEROFILL NOT NULL,
  single FLOAT, fixed FLOAT(7,2), twice DOUBLE, measured DOUBLE(10,3) UNSIGNED, one BIT NOT NULL, many BIT(64), built YEAR);
INSERT INTO numbers VALUES
  (0, 'zeros', 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
  (1, 'least', -128, -1, 2, 1, -8388608, 7, -9223372036854775808, 9007199254740993, -0.000000000000000000000000000001, 0.5, 1.17549435e-38, -99999.99, 4.9e-324, 0.001, 1, 5, 1901),
  (2, 'most', 127, 2, NULL, 65535, 8388607, 4294967295, 9223372036854775807, 18446744073709551615, 99999999999999999999999999999999999.999999999999999999999999999999, 9999.99, 16777216, 1.24, 1.7976931348623157e308, 9999999.999, 1, 18446744073709551615, 2155),
  (3, 'nulls', NULL, 1, NULL, 0, NULL, NULL, NULL, NULL, NULL, 0, 1.2345678, NULL, 1e-20, NULL, 0, NULL, NULL);
CREATE TABLE moments (id INT AUTO_INCREMENT PRIMARY KEY, name VARCHAR(40), day DATE, needed DATE NOT NULL, began DATETIME,
  exact DATETIME(6), stamp TIMESTAMP(3) NULL, balance TIME, lap TIME(6) NOT NULL);
INSERT INTO moments VALUES
  (1, 'gap in Zurich', '0001-01-01', '0000-00-00', '2026-03-29 02:30:00', '2026-03-29 02:30:45.000001', '2026-06-01 12:00:00.120', '-01:30:00', '00:00:00'),
  (2, 'gap in New York', '0025-12-31', '1987-00-00', '2026-03-08 02:30:00', '2026-03-08 02:00:00.5', '0000-00-00 00:00:00', '-00:20:00', '838:59:59.999999'),
  (3, 'gap in Sao Paulo', '2018-11-04', '0999-02-03', '2018-11-04 00:30:00', '0000-01-01 10:00:00', '2038-01-18 03:14:07.999', '48:00:00', '-838:59:59'),
  (4, 'no calendar', '2026-02-30', '1582-10-10', '0000-00-00 00:00:00', '1987-05-00 23:59:59.999999', NULL, '02:30:00', '00:00:00.000001'),
  (5, 'skipped in Samoa', '2011-12-30', '9999-12-31', '2011-12-30 12:00:00', NULL, NULL, NULL, '24:00:00');
CREATE TABLE texts (id INT AUTO_INCREMENT PRIMARY KEY, name VARCHAR(40), line VARCHAR(60), needed VARCHAR(60) NOT NULL, code CHAR(8),
  tiny TINYTEXT, body TEXT, packed MEDIUMTEXT COMPRESSED, endless LONGTEXT, western VARCHAR(20) CHARSET latin1,
  wide VARCHAR(20) CHARSET utf16, doc JSON, checked INT CHECK (checked > 0)) CHARSET utf8mb4;
INSERT INTO texts VALUES
  (1, 'empty', '', '', '', '', '', '', '', '', '', 'null', NULL),
  (2, 'nulls', NULL, ' ', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  (3, 'spaces', '  both ends  ', '\ttab', ' a', 'two\nlines', '\nbegins with a break\n\n', 'CR LF\r\nlines\r\n', 'lone\rCR', CONCAT('nbsp', _latin1 x'a0'), '\n', '{ "b" : 1.50,\n  "a" : [ ] }', 1),
  (4, 'markup', 'Tea &amp; <b>"cake"</b> & O''Hara', '{{r}} !!digit!! \\n', '&#039;', '</textarea><script>', '&lt;', 'x''00''', '%20+', 'é', '😀', '{"q": "a &amp; \\"b\\" <c>"}', 2),
  (5, 'codes', CONCAT('a', CHAR(0, 1, 12, 27, 127 USING utf8mb4), 'z'), _utf8mb4 x'75cc88e284a6', _utf8mb4 x'efbfbd', _utf8mb4 x'c383c29fc285c280', _utf8mb4 x'efbbbf61e280a8efbfbf', CHAR(0 USING utf8mb4), _utf8mb4 x'61c2850a62', _latin1 x'819d', 'שלום', '"text"', 3);
CREATE TABLE choices (id INT AUTO_INCREMENT PRIMARY KEY, name VARCHAR(40),
  kind ENUM('a''b', 'c\\d', '😀', '?', 'x,y', '', '2', '1', ' lead', 'R&amp;D', 'two\nlines'), needed ENUM('yes', 'no') NOT NULL,
  tags SET('a\\', '😀 b', '<i>', 'R&amp;D', '0'), raw ENUM('a', 'B') CHARSET binary) CHARSET utf8mb4 COLLATE utf8mb4_bin;
INSERT INTO choices VALUES (1, 'empty', '', 'none of them', '', 'a'), (2, 'nulls', NULL, 'no', NULL, NULL), (3, 'all', '😀', 'yes', 31, 'B'),
  (4, 'entity', 'R&amp;D', 'no', 'R&amp;D', 'a'), (5, 'lines', 'two\nlines', 'no', '0', 'a');
CREATE TABLE bytes (id INT AUTO_INCREMENT PRIMARY KEY, name VARCHAR(40), fixed BINARY(4), varying_ VARBINARY(16), tiny TINYBLOB, picture BLOB NOT NULL,
  medium MEDIUMBLOB, endless LONGBLOB, token UUID, host INET6, old INET4, spot POINT, path LINESTRING, area POLYGON, spots MULTIPOINT,
  paths MULTILINESTRING, areas MULTIPOLYGON, things GEOMETRYCOLLECTION, anything GEOMETRY);
INSERT INTO bytes VALUES
  (1, 'full', 'a', x'00ff80fe41', 'x''00''', REPEAT(x'ffd8', 300), 'Grüße &amp; text', x'c3', '123e4567-e89b-12d3-a456-426655440000', '::ffff:192.0.2.1', '0.0.0.0',
   POINT(1.5, -2), ST_GeomFromText('LINESTRING(0 0,1 1)', 4326), ST_GeomFromText('POLYGON((0 0,1 0,1 1,0 0))'), ST_GeomFromText('MULTIPOINT(0 0,1 1)'),
   ST_GeomFromText('MULTILINESTRING((0 0,1 1))'), ST_GeomFromText('MULTIPOLYGON(((0 0,1 0,1 1,0 0)))'), ST_GeomFromText('GEOMETRYCOLLECTION(POINT(1 1))'), POINT(0, 0)),
  (2, 'empty', NULL, '', '', '', NULL, NULL, '00000000-0000-0000-0000-000000000000', '::', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
CREATE TABLE attributes (id INT AUTO_INCREMENT PRIMARY KEY INVISIBLE, name VARCHAR(40), memo VARCHAR(40) INVISIBLE,
  sealed BOOLEAN NOT NULL DEFAULT 0 INVISIBLE, tags SET('x', 'y') INVISIBLE, amount INT DEFAULT (6 * 7), twice INT AS (amount * 2) VIRTUAL,
  thrice INT AS (amount * 3) STORED, form VARCHAR(20), r INT, sip VARCHAR(40), `table` VARCHAR(20), random VARCHAR(40), s VARCHAR(9), type VARCHAR(9),
  `odd name-é` VARCHAR(9) UNIQUE COMMENT 'A comment', numbers_id INT REFERENCES numbers (id));
SET foreign_key_checks = 0;
INSERT INTO attributes (name, memo, sealed, tags, form, r, sip, `table`, random, s, type, `odd name-é`, numbers_id) VALUES
  ('hidden', 'fragile', 1, 'x,y', 'tablet', 70, 'sip:desk@example.org', 'oak', NULL, 'small', 'serif', 'a', 0),
  ('orphan', NULL, 0, NULL, NULL, NULL, NULL, NULL, '', NULL, NULL, NULL, 99);
SET foreign_key_checks = 1;
CREATE TABLE versioned (id INT PRIMARY KEY, name VARCHAR(40), note VARCHAR(9) WITHOUT SYSTEM VERSIONING,
  since TIMESTAMP(6) GENERATED ALWAYS AS ROW START INVISIBLE, till TIMESTAMP(6) GENERATED ALWAYS AS ROW END INVISIBLE,
  PERIOD FOR SYSTEM_TIME (since, till)) WITH SYSTEM VERSIONING;
INSERT INTO versioned VALUES (1, 'first', '');
CREATE TABLE textkeys (code VARCHAR(20) COLLATE utf8mb4_nopad_bin PRIMARY KEY, name VARCHAR(40)) CHARSET utf8mb4;
INSERT INTO textkeys VALUES ('', 'empty'), ('0', 'zero'), ('a', 'plain'), (' a', 'leading'), ('a ', 'trailing'), ('x''61''', 'hexadecimal'), ('a\\|b&r=1#', 'syntax');
CREATE TABLE bytekeys (id BINARY(16) PRIMARY KEY, name VARCHAR(40));
INSERT INTO bytekeys VALUES (x'00ff00ff00ff00ff00ff00ff00ff00ff', 'bytes'), ('sixteen letters ', 'letters');
CREATE TABLE pairkeys (hall VARCHAR(9), at DATETIME(3), place BIGINT UNSIGNED, name VARCHAR(40), PRIMARY KEY (hall, at, place));
INSERT INTO pairkeys VALUES (' a,b', '2026-03-29 02:30:00.5', 18446744073709551615, 'most'), ('', '0000-00-00', 0, 'zeros');
SET sql_mode = DEFAULT
