CREATE TABLE ApiKey (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  token CHAR(32) NOT NULL UNIQUE
);

-- Each installation gets a token of its own.
INSERT INTO ApiKey (token) VALUES (LEFT(SHA2(CONCAT(UUID(), RAND()), 256), 32));
