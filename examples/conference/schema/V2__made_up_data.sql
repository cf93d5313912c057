-- Demo data. The conference, its people, their organisations, the talks and the reviews are all made up.

INSERT INTO Track (name, room) VALUES
  ('Modelling', 'Chart Room'), ('Performance', 'Engine Hall'), ('Operations', 'Lighthouse'), ('Field Reports', 'Long Gallery');

INSERT INTO Person (firstName, lastName, organisation, email)
WITH name (firstName, lastName, organisation) AS (VALUES
  ('Amara', 'Okonjo', 'Tidewater Analytics'), ('Bastian', 'Rüegger', 'Alpenrand University'),
  ('Chiara', 'Belmonte', 'Osteria Digitale'), ('Dmitri', 'Valkov', 'Northlamp Logistics'),
  ('Elif', 'Karaduman', 'Saffron Rail'), ('Farid', 'Nazemi', 'Quillstone Press'),
  ('Greta', 'Lindevall', 'Birchmark Energy'), ('Hiro', 'Takamine', 'Paperkite Games'),
  ('Inês', 'Carvalhal', 'Port Selmar Authority'), ('Jonas', 'Feldkamp', 'Alpenrand University'),
  ('Kavya', 'Raghunath', 'Tidewater Analytics'), ('Liam', 'O''Dowling', 'Greyfern Hospital'),
  ('Mei', 'Zhuang', 'Lanternfish Labs'), ('Noor', 'Haddadin', 'Open Seed Archive'),
  ('Oskar', 'Wielgosz', 'Northlamp Logistics'), ('Paloma', 'Iturbe', 'Museo del Viento'),
  ('Quentin', 'Marchelier', 'Saffron Rail'), ('Rosa', 'Anttonen', 'Birchmark Energy'),
  ('Samir', 'Benchekri', 'Lanternfish Labs'), ('Thandi', 'Mokwena', 'Open Seed Archive'),
  ('Ulrich', 'Brandauer', 'Greyfern Hospital'), ('Vera', 'Sokolnik', 'Quillstone Press'),
  ('Wen', 'Kaewmanee', 'Paperkite Games'), ('Yara', 'Montenero', 'Port Selmar Authority'))
SELECT firstName, lastName, organisation, CONCAT(firstName, '@example.org') FROM name;

UPDATE Person SET
  email = LOWER(REPLACE(email, 'ê', 'e')),
  roles = ELT(1 + id % 6, 'Speaker,Reviewer', 'Speaker', 'Speaker,Volunteer', 'Speaker,Reviewer', 'Speaker', 'Speaker'),
  diet = ELT(1 + id % 5, 'Anything', 'Vegetarian', 'Anything', 'Vegan', 'Anything'),
  arrival = IF(id % 7 = 0, NULL, DATE '2027-05-11' + INTERVAL id % 2 DAY),
  newsletter = IF(id % 3 = 0, 'yes', 'no'),
  bio = CONCAT(firstName, ' looks after the databases at ', organisation, '.');

INSERT INTO Talk (speakerId, trackId, title, abstract) VALUES
  (1, 1, 'A schema that survived eleven reorganisations', 'What we kept stable, what we let move, and the three tables we regret.'),
  (2, 2, 'Reading a query plan without fear', 'Six plans from a real timetable system, read line by line.'),
  (3, 4, 'Forty restaurants, one order table', 'How a small team replaced a shelf of spreadsheets in one summer.'),
  (4, 3, 'Backups you have actually restored', 'A weekly drill that takes twenty minutes and has paid off twice.'),
  (5, 2, 'The index that made it slower', 'A detective story about selectivity, with a confession at the end.'),
  (6, 1, 'Names, addresses and other lies', 'Modelling people without assuming where they come from.'),
  (7, 4, 'Two billion meter readings on one server', 'Partitions, summaries and the discipline of throwing data away.'),
  (8, 2, 'Leaderboards with window functions', 'Ranks, ties and streaks in a single statement.'),
  (9, 4, 'Berth planning in plain SQL', 'Ships, tides and overlapping intervals.'),
  (10, 1, 'Teaching normal forms with a seating plan', 'An exercise that works for first-year students and for managers.'),
  (11, 3, 'Migrations at lunchtime', 'Changing busy tables in small steps that can each be undone.'),
  (12, 4, 'The ward list nobody wanted to replace', 'Listening to nurses before drawing a single table.'),
  (13, 2, 'Where did my buffer pool go?', 'A tour of memory, from the settings to the kernel.'),
  (14, 1, 'Recursive queries for family trees of beans', 'Pedigrees, cycles and how to stop in time.'),
  (15, 3, 'On call without the dread', 'Five alerts that matter and fifty that we deleted.'),
  (16, 4, 'Cataloguing a museum in a week of forms', 'Curators wrote the queries themselves.'),
  (17, 3, 'Replication lag, explained with trains', 'Why the second carriage is late and what to tell the passengers.'),
  (18, 1, 'Time zones: a support group', 'Storing instants, days and opening hours so that they stay true.'),
  (19, 2, 'Counting is harder than it looks', 'Exact, estimated and good enough.'),
  (20, 4, 'Field notes from a database with no network', 'Collecting offline and merging honestly.'),
  (21, 3, 'Least privilege for people in a hurry', 'Roles that are simple enough to be used.'),
  (22, 1, 'Constraints are documentation that runs', 'Moving rules out of wikis and into tables.'),
  (23, 2, 'Locks, drawn as cartoons', 'Gap locks and deadlocks in twelve panels.'),
  (24, 3, 'The upgrade we postponed for six years', 'It took an afternoon.'),
  (1, 4, 'Dashboards that answer one question', 'Fewer charts, better meetings.'),
  (5, 1, 'When JSON columns are the right call', 'And how to leave when they no longer are.'),
  (11, 2, 'Pagination past page one thousand', 'Keysets in place of offsets.'),
  (14, 3, 'Archiving for the next fifty years', 'Formats, checksums and succession plans.');

UPDATE Talk SET
  status = ELT(1 + id % 7, 'Declined', 'Accepted', 'Accepted', 'Submitted', 'Accepted', 'Accepted', 'Submitted'),
  minutes = ELT(1 + id % 3, 20, 30, 45),
  recorded = id % 5 > 0;
UPDATE Talk SET day = DATE '2027-05-12' + INTERVAL id % 2 DAY WHERE status = 'Accepted';

INSERT INTO Review (talkId, reviewerId, score)
SELECT t.id, p.id, IF(t.status = 'Declined', 2, IF(t.status = 'Accepted', 4, 3)) + (t.id * t.id + p.id DIV 3 * t.id + p.id DIV 6) % 2
FROM Talk AS t JOIN Person AS p ON FIND_IN_SET('Reviewer', p.roles) AND p.id <> t.speakerId AND (t.id + p.id DIV 3) % 3 = 0;

UPDATE Review SET comment = ELT(2 * score - 3 + id % 2,
  'Too broad for the slot.', 'Close to a talk that we had last year.',
  'Promising, but it needs one worked example.', 'Solid. The title promises more than the abstract.',
  'Clear and useful for beginners.', 'Good story, and the numbers are there.',
  'I would cross town to hear this.', 'Exactly what the track is for.');
