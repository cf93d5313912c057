CREATE TABLE Parcel (
  id INT AUTO_INCREMENT PRIMARY KEY,
  label VARCHAR(60) NOT NULL,
  pathFileName VARCHAR(200) NULL,
  KEY (label)
) CHARSET = utf8mb4;

-- One row for each save of a parcel.
CREATE TABLE Stamp (
  id INT AUTO_INCREMENT PRIMARY KEY,
  parcelId INT NOT NULL,
  label VARCHAR(60) NOT NULL,
  KEY (parcelId, label)
) CHARSET = utf8mb4;

CREATE TABLE Crate (id INT AUTO_INCREMENT PRIMARY KEY, label VARCHAR(60) NOT NULL) CHARSET = utf8mb4;
INSERT INTO Crate (label) VALUES ('first');

-- A test that locks this row holds up whoever has to pass it.
CREATE TABLE Gate (id INT PRIMARY KEY, passed INT NOT NULL);
INSERT INTO Gate VALUES (1, 0);

CREATE TABLE Tick (id INT AUTO_INCREMENT PRIMARY KEY);
