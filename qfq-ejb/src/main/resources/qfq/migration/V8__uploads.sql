CREATE TABLE IF NOT EXISTS Split (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  tableName VARCHAR(255) NOT NULL DEFAULT '',
  xId BIGINT NOT NULL DEFAULT 0,
  pathFileName VARCHAR(1024) NOT NULL DEFAULT '',
  modified TIMESTAMP NOT NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP,
  created DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  KEY (tableName, xId)
) ENGINE = InnoDB CHARSET = utf8mb4;

-- The PDF that a page was cut from. A table that came from QFQ lacks this column.
ALTER TABLE Split
  ADD COLUMN IF NOT EXISTS source VARCHAR(1024) CHARSET utf8mb4 COLLATE utf8mb4_bin NOT NULL DEFAULT '',
  ADD KEY IF NOT EXISTS source (source(190));

-- A row proves that the transaction which wrote these entries of the folder "journal" has committed.
CREATE TABLE QfqFileChange (
  token VARCHAR(32) NOT NULL PRIMARY KEY
) ENGINE = InnoDB CHARSET = ascii;
