-- Sign-ins that have failed or are under way. In the database, so that all nodes count together.
-- The name is a fingerprint, because visitors sometimes type their password in its place.
CREATE TABLE IF NOT EXISTS SignInAttempt (
  id BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  name CHAR(64) NOT NULL,
  address VARCHAR(80) NOT NULL,
  created BIGINT NOT NULL,
  KEY (name),
  KEY (address),
  KEY (created)
) ENGINE = InnoDB CHARSET = utf8mb4;
