CREATE TABLE Shelf (id INT AUTO_INCREMENT PRIMARY KEY, name VARCHAR(20) NOT NULL);
INSERT INTO Shelf VALUES (1, 'Top'), (2, 'Bottom');

-- Its key is neither called id nor generated, as in many databases that QFQ did not create.
CREATE TABLE Jar (
  JarId INT NOT NULL PRIMARY KEY,
  shelfId INT NULL,
  label VARCHAR(30) NOT NULL UNIQUE,
  grams INT NULL,
  lid ENUM('tin', 'cork', 'glass') NOT NULL DEFAULT 'cork',
  tastes SET('sweet', 'sour', 'hot') NOT NULL DEFAULT '',
  opened TINYINT NOT NULL DEFAULT 0,
  filled DATE NULL,
  recipe TEXT NULL,
  batch VARCHAR(10) NOT NULL,
  owner VARCHAR(10) NOT NULL DEFAULT 'house',
  FOREIGN KEY (shelfId) REFERENCES Shelf (id)
) CHARSET = utf8mb4;
