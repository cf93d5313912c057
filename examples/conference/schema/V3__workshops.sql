CREATE TABLE Workshop (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  ord INT NOT NULL DEFAULT 0,
  title VARCHAR(80) NOT NULL UNIQUE,
  leaderId INT NULL,
  level ENUM('Beginner', 'Practised', 'Expert') NOT NULL DEFAULT 'Beginner',
  trackId INT NULL,
  talkId INT NULL,
  description TEXT NOT NULL DEFAULT '',
  starts DATETIME NULL,
  ends TIME NULL,
  place ENUM('On site', 'Online') NOT NULL DEFAULT 'On site',
  room VARCHAR(60) NOT NULL DEFAULT '',
  link VARCHAR(200) NOT NULL DEFAULT '',
  seats SMALLINT NOT NULL DEFAULT 20,
  fee DECIMAL(6, 2) NOT NULL DEFAULT 0,
  FOREIGN KEY (leaderId) REFERENCES Person (id) ON DELETE SET NULL
) CHARSET = utf8mb4;

CREATE TABLE Topic (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  name VARCHAR(60) NOT NULL UNIQUE
) CHARSET = utf8mb4;

CREATE TABLE WorkshopTopic (
  workshopId INT NOT NULL,
  topicId INT NOT NULL,
  PRIMARY KEY (workshopId, topicId),
  FOREIGN KEY (workshopId) REFERENCES Workshop (id) ON DELETE CASCADE
) CHARSET = utf8mb4;

CREATE TABLE Supply (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  workshopId INT NOT NULL,
  item VARCHAR(80) NOT NULL,
  FOREIGN KEY (workshopId) REFERENCES Workshop (id) ON DELETE CASCADE
) CHARSET = utf8mb4;

CREATE TABLE Exercise (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  workshopId INT NOT NULL,
  ord INT NOT NULL DEFAULT 0,
  title VARCHAR(80) NOT NULL,
  minutes INT NOT NULL DEFAULT 20,
  FOREIGN KEY (workshopId) REFERENCES Workshop (id)
) CHARSET = utf8mb4;

-- Demo data, all of it made up.
INSERT INTO Workshop (ord, title, leaderId, level, description, starts, ends, room, fee) VALUES
  (10, 'Reading query plans', 2, 'Practised', '<p>Bring your <strong>slowest</strong> query.</p>', '2027-05-11 09:00', '12:30', 'Engine Hall', 45),
  (20, 'A schema from scratch', 5, 'Beginner', '<p>From index cards to tables.</p>', '2027-05-11 14:00', '17:00', 'Chart Room', 30),
  (30, 'Restoring under pressure', 9, 'Expert', '<p>We break it, you bring it back.</p>', '2027-05-14 09:00', '16:00', 'Lighthouse', 79.5);
INSERT INTO Topic (name) VALUES ('Indexes'), ('Joins'), ('Backups'), ('Normal forms');
INSERT INTO WorkshopTopic VALUES (1, 1), (1, 2), (2, 4), (3, 3);
INSERT INTO Supply (workshopId, item) VALUES (1, 'Projector'), (1, 'Power strips'), (1, 'Printed plans'), (2, 'Index cards');
INSERT INTO Exercise (workshopId, ord, title, minutes) VALUES
  (1, 10, 'A first EXPLAIN', 20), (1, 20, 'Find the missing index', 45), (1, 30, 'Tame a join of six tables', 60);
