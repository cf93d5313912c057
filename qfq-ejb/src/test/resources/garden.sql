-- Made-up rows for the report cases. No case may change them.
CREATE TABLE Bed (id INT PRIMARY KEY, name VARCHAR(40) NOT NULL);
INSERT INTO Bed VALUES (1, 'North'), (2, 'South'), (3, 'Fallow');

CREATE TABLE Plant (id INT PRIMARY KEY, bedId INT NOT NULL, name VARCHAR(40) NOT NULL, height INT NULL);
INSERT INTO Plant VALUES (1, 1, 'Leek', 40), (2, 1, 'Kale', 60), (3, 2, 'Basil', NULL);

CREATE TABLE Note (id VARCHAR(20) PRIMARY KEY, text TEXT NOT NULL);
INSERT INTO Note VALUES
  ('markup', '<b>bold</b> & "quoted"'),
  ('encoded', 'Bishop&#039;s &amp; co'),
  ('quote', 'it''s a \\ test'),
  ('template', 'Hello <i>{{name:R}}</i>'),
  ('rich', '<p onclick="x()">Hi <script>x()</script><a href="javascript:x()">there</a> <em>you</em></p>'),
  ('script', '<script>x()</script>'),
  ('bar', 'Salt|u:https://example.org&r=9'),
  ('link', 'p:beds&bed=1|t:Stored link'),
  ('condition', 'height > 50'),
  ('loop', '{{text:R::-}}');

CREATE TABLE Old (name VARCHAR(40) CHARSET latin1, day DATE, flag BIT(1));
INSERT INTO Old VALUES ('Süß', '0000-00-00', 1);
