CREATE TABLE Person (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  firstName VARCHAR(80) NOT NULL,
  lastName VARCHAR(80) NOT NULL,
  email VARCHAR(160) NOT NULL UNIQUE,
  organisation VARCHAR(120) NOT NULL DEFAULT '',
  roles SET('Speaker', 'Reviewer', 'Volunteer') NOT NULL DEFAULT 'Speaker',
  diet ENUM('Anything', 'Vegetarian', 'Vegan') NOT NULL DEFAULT 'Anything',
  arrival DATE NULL,
  newsletter ENUM('yes', 'no') NOT NULL DEFAULT 'no',
  bio TEXT NOT NULL DEFAULT ''
) CHARSET = utf8mb4;

CREATE TABLE Track (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  name VARCHAR(60) NOT NULL UNIQUE,
  room VARCHAR(60) NOT NULL
) CHARSET = utf8mb4;

CREATE TABLE Talk (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  title VARCHAR(160) NOT NULL,
  speakerId INT NOT NULL,
  trackId INT NOT NULL,
  status ENUM('Submitted', 'Accepted', 'Declined') NOT NULL DEFAULT 'Submitted',
  minutes INT NOT NULL DEFAULT 30,
  day DATE NULL,
  recorded TINYINT NOT NULL DEFAULT 1,
  abstract TEXT NOT NULL DEFAULT '',
  FOREIGN KEY (speakerId) REFERENCES Person (id),
  FOREIGN KEY (trackId) REFERENCES Track (id)
) CHARSET = utf8mb4;

CREATE TABLE Review (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  talkId INT NOT NULL,
  reviewerId INT NOT NULL,
  score TINYINT NOT NULL,
  comment TEXT NOT NULL DEFAULT '',
  UNIQUE KEY (talkId, reviewerId),
  FOREIGN KEY (talkId) REFERENCES Talk (id) ON DELETE CASCADE,
  FOREIGN KEY (reviewerId) REFERENCES Person (id)
) CHARSET = utf8mb4;
