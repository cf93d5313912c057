-- Keys that all nodes share and that outlast a restart. Each is made at its first use.
CREATE TABLE QfqSecret (
  name VARCHAR(64) NOT NULL PRIMARY KEY,
  secret VARCHAR(255) NOT NULL,
  created DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
) ENGINE = InnoDB CHARSET = ascii;
