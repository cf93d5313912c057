-- Made up, in the manner of an older QFQ: fewer columns, other members, no defaults, older engines.
CREATE TABLE Form (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  name VARCHAR(255) NOT NULL DEFAULT '',
  title VARCHAR(255) NOT NULL DEFAULT '',
  tableName VARCHAR(255) NOT NULL DEFAULT '',
  requiredParameter VARCHAR(255) NOT NULL DEFAULT '',
  forwardMode ENUM('client', 'no', 'page') NOT NULL DEFAULT 'client',
  escapeTypeDefault VARCHAR(32) NOT NULL DEFAULT '',
  parameter TEXT NOT NULL,
  ownColumn TEXT NOT NULL,
  modified TIMESTAMP NOT NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP,
  created DATETIME NOT NULL DEFAULT '0000-00-00 00:00:00'
) ENGINE = MyISAM CHARSET = utf8mb3;
CREATE TABLE FormElement (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  formId INT NOT NULL,
  feIdContainer INT NOT NULL DEFAULT 0,
  name VARCHAR(255) NOT NULL DEFAULT '',
  label VARCHAR(255) NULL,
  mode ENUM('show', 'required', 'readonly', 'disabled') NOT NULL DEFAULT 'show',
  type ENUM('text', 'select', 'sendmail') NOT NULL DEFAULT 'text',
  checkType ENUM('', 'number', 'min|max', 'all') NOT NULL DEFAULT '',
  ord INT NOT NULL DEFAULT 0,
  sql2 TEXT NOT NULL
) CHARSET = latin1;
CREATE TABLE Dirty (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  sip VARCHAR(255) NOT NULL,
  tableName VARCHAR(255) NOT NULL,
  recordId INT NOT NULL,
  expire DATETIME NOT NULL,
  recordHashMd5 CHAR(32) NOT NULL,
  dirtyMode ENUM('exclusive', 'advisory', 'none') NOT NULL,
  created DATETIME NOT NULL
);
CREATE TABLE FormSubmitLog (id INT NOT NULL AUTO_INCREMENT PRIMARY KEY, formData TEXT NOT NULL, recordId INT NOT NULL) CHARSET = utf8mb3;
CREATE TABLE Cron (id INT NOT NULL AUTO_INCREMENT PRIMARY KEY, comment VARCHAR(255) NOT NULL DEFAULT '');
CREATE TABLE Bed (id INT PRIMARY KEY, name VARCHAR(20), size INT) ENGINE = MyISAM;
INSERT INTO Form (id, name, tableName, requiredParameter, parameter, ownColumn) VALUES
  (1, 'form', 'Form', '', '', ''), (2, 'bed', 'Bed', 'gardenId', '', 'kept'), (3, 'bedSize', 'Bed', '', '', '');
INSERT INTO FormElement (formId, name, label, mode, checkType, sql2) VALUES
  (2, 'name', 'Größe', 'show', '', 'x'), (2, 'size', NULL, 'disabled', 'number', ''), (3, 'size', '', 'show', 'min|max', '');
INSERT INTO Cron (comment) VALUES ('nightly');
