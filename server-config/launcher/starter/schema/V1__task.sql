-- Each file runs once. To change the schema later, add V2__name.sql and leave this one as it is.
CREATE TABLE Task (
  id      INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  title   VARCHAR(200) NOT NULL,
  status  ENUM('open', 'done') NOT NULL DEFAULT 'open',
  due     DATE NULL,
  details TEXT NULL
);

INSERT INTO Task (title, details) VALUES
  ('Change this list', 'It is drawn by pages/home.qfqr.'),
  ('Add a field to the form', 'The form is forms/task.json.');
