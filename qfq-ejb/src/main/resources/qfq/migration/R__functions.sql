-- The SQL functions that reports use. Flyway installs them again whenever this file changes.
-- Each is one RETURN, because in a further database InlinedFunctions puts that expression in place of the call.
-- The comment tells them from the owner's functions, and the placeholder frees them from the database's charset.

CREATE OR REPLACE FUNCTION QBAR(input LONGTEXT ${unicode}) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN REPLACE(input, '|', '\\|');

CREATE OR REPLACE FUNCTION QCC(input LONGTEXT ${unicode}) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN REPLACE(REPLACE(input, ':', '\\:'), ',', '\\,');

CREATE OR REPLACE FUNCTION QNL2BR(input LONGTEXT ${unicode}) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN REGEXP_REPLACE(input, '\\r\\n|\\r|\\n', '<br>');

CREATE OR REPLACE FUNCTION QNBSP(input LONGTEXT ${unicode}) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN REPLACE(input, ' ', '&nbsp;');

CREATE OR REPLACE FUNCTION QLEFT(input LONGTEXT ${unicode}, width INT) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN IF(CHAR_LENGTH(input) > width, CONCAT(LEFT(input, width), '...'), input);

CREATE OR REPLACE FUNCTION QRIGHT(input LONGTEXT ${unicode}, width INT) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN IF(CHAR_LENGTH(input) > width, CONCAT('...', RIGHT(input, width)), input);

CREATE OR REPLACE FUNCTION QMORE(input LONGTEXT ${unicode}, width INT) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN IF(CHAR_LENGTH(input) > width,
    CONCAT(LEFT(input, width), '<span class="qfq-more-text">', SUBSTRING(input, width + 1), '</span>'),
    input);

CREATE OR REPLACE FUNCTION QIFEMPTY(input LONGTEXT ${unicode}, fallback LONGTEXT ${unicode}) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN IF(IFNULL(input, '') IN ('', '0', '0000-00-00', '0000-00-00 00:00:00'), fallback, input);

CREATE OR REPLACE FUNCTION QIFPREPEND(prefix LONGTEXT ${unicode}, input LONGTEXT ${unicode}) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN IF(CHAR_LENGTH(input) > 0, CONCAT(prefix, input), '');

CREATE OR REPLACE FUNCTION QDATE_FORMAT(input VARCHAR(32) ${unicode}) RETURNS VARCHAR(32) ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN IF(IFNULL(input, '') = '' OR input LIKE '0000-00-00%', '-', DATE_FORMAT(input, '%d.%m.%Y %H:%i'));

CREATE OR REPLACE FUNCTION QENT_SQUOTE(input LONGTEXT ${unicode}) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN REPLACE(input, '''', '&apos;');

CREATE OR REPLACE FUNCTION QENT_DQUOTE(input LONGTEXT ${unicode}) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN REPLACE(input, '"', '&quot;');

CREATE OR REPLACE FUNCTION QESC_SQUOTE(input LONGTEXT ${unicode}) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN REPLACE(REPLACE(input, '\\''', ''''), '''', '\\''');

CREATE OR REPLACE FUNCTION QESC_DQUOTE(input LONGTEXT ${unicode}) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN REPLACE(REPLACE(input, '\\"', '"'), '"', '\\"');

CREATE OR REPLACE FUNCTION QENT_ENCODE(input LONGTEXT ${unicode}) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN REPLACE(REPLACE(REPLACE(REPLACE(REPLACE(input,
    '&', '&amp;'), '<', '&lt;'), '>', '&gt;'), '"', '&quot;'), '''', '&#039;');

CREATE OR REPLACE FUNCTION QENT_DECODE(input LONGTEXT ${unicode}) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN REPLACE(REPLACE(REPLACE(REPLACE(REPLACE(REPLACE(input,
    '&#039;', ''''), '&apos;', ''''), '&quot;', '"'), '&gt;', '>'), '&lt;', '<'), '&amp;', '&');

-- A tag that is never closed goes too: the next ">" on the page would complete it.
CREATE OR REPLACE FUNCTION strip_tags(input LONGTEXT ${unicode}) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN REGEXP_REPLACE(input, '<+[A-Za-z/!?][^>]*>?', '');

CREATE OR REPLACE FUNCTION QSLUGIFY(input LONGTEXT ${unicode}) RETURNS LONGTEXT ${unicode}
  DETERMINISTIC NO SQL SQL SECURITY INVOKER COMMENT 'Installed by QFQ'
  RETURN TRIM(BOTH '-' FROM
    REGEXP_REPLACE(REGEXP_REPLACE(REGEXP_REPLACE(REGEXP_REPLACE(REGEXP_REPLACE(REGEXP_REPLACE(REGEXP_REPLACE(
    REGEXP_REPLACE(REGEXP_REPLACE(REGEXP_REPLACE(REGEXP_REPLACE(REGEXP_REPLACE(REGEXP_REPLACE(REGEXP_REPLACE(
    REGEXP_REPLACE(REGEXP_REPLACE(REGEXP_REPLACE(REGEXP_REPLACE(REGEXP_REPLACE(
      LOWER(input) COLLATE utf8mb4_bin,
      '[àáâãäåāăą]', 'a'), '[çćč]', 'c'), '[ďđ]', 'd'), '[èéêëēėęě]', 'e'), '[ğ]', 'g'), '[ìíîïīı]', 'i'),
      '[łľ]', 'l'), '[ñńň]', 'n'), '[òóôõöøōő]', 'o'), '[ř]', 'r'), '[śşš]', 's'), '[ťţ]', 't'),
      '[ùúûüūůű]', 'u'), '[ýÿ]', 'y'), '[źżž]', 'z'), '[ß]', 'ss'), '[æ]', 'ae'), '[œ]', 'oe'),
      '[^a-z0-9]+', '-'));
