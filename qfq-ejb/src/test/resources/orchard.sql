-- Made-up data. Keys that are not called id, a key of two columns, a table that refers to itself,
-- two references to one table, a large parent, a view, and names that are awkward in SQL and in links.
CREATE TABLE Picker (
  PickerId INT AUTO_INCREMENT PRIMARY KEY,
  LastName NVARCHAR(20) NOT NULL,
  FirstName NVARCHAR(20) NOT NULL,
  ReportsTo INT,
  Hired DATETIME,
  Password VARCHAR(100) NOT NULL,
  Photo BLOB,
  FOREIGN KEY (ReportsTo) REFERENCES Picker (PickerId)
);
CREATE TABLE fruit_tree (
  tree_no INT AUTO_INCREMENT PRIMARY KEY,
  name VARCHAR(40) NOT NULL,
  height DECIMAL(4, 2),
  altitude INT NOT NULL,
  grafted BOOLEAN NOT NULL DEFAULT 0,
  healthy BOOLEAN,
  kind ENUM('apple', 'pear & quince') NOT NULL,
  pests SET('moth', 'scab'),
  planted DATE,
  `order` TEXT,
  _link VARCHAR(20),
  doubled INT AS (altitude * 2),
  planter INT,
  pruner INT,
  FOREIGN KEY (planter) REFERENCES Picker (PickerId),
  FOREIGN KEY (pruner) REFERENCES Picker (PickerId)
);
CREATE TABLE `Sales crate` (code VARCHAR(20) PRIMARY KEY, `Größe in l` INT UNSIGNED);
CREATE TABLE CrateTree (
  code VARCHAR(20) NOT NULL,
  tree_no INT NOT NULL,
  PRIMARY KEY (code, tree_no),
  FOREIGN KEY (code) REFERENCES `Sales crate` (code),
  FOREIGN KEY (tree_no) REFERENCES fruit_tree (tree_no)
);
CREATE TABLE login (id INT AUTO_INCREMENT PRIMARY KEY, at TIME NOT NULL);
CREATE VIEW tall AS SELECT name, height FROM fruit_tree WHERE height > 3;

INSERT INTO Picker VALUES (1, '<b>Root</b>', 'Ada', NULL, '2020-01-02 03:04:05', 'hush-hush', NULL);
INSERT INTO fruit_tree (name, altitude, kind, planter) SELECT CONCAT('Tree ', LPAD(seq, 3, 0)), seq, 'apple', 1 FROM seq_1_to_120;
INSERT INTO `Sales crate` VALUES ('a,b|c&d\\e', 5);
INSERT INTO CrateTree VALUES ('a,b|c&d\\e', 7);
