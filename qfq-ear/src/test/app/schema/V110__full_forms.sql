CREATE TABLE Locker (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  owner VARCHAR(40) NOT NULL DEFAULT '',
  code VARCHAR(40) NOT NULL DEFAULT '',
  extras SET('hook', 'shelf', 'lamp') NOT NULL DEFAULT '',
  rented ENUM('no', 'yes') NOT NULL DEFAULT 'no',
  until DATE NULL,
  origin VARCHAR(40) NOT NULL DEFAULT ''
) CHARSET = utf8mb4;
