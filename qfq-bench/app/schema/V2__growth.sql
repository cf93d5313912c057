-- Made-up rows and forms in two sizes.
CREATE TABLE BenchMany LIKE BenchItem;
INSERT INTO BenchMany SELECT seq, 1, CONCAT('Item ', seq), CONCAT('Town ', seq % 37), seq * 7, '2026-01-01' FROM seq_1_to_10000;

INSERT INTO Form (name, tableName, permitNew, restMethod) VALUES ('fields30', 'BenchEntry', 'always', 'post'), ('fields300', 'BenchEntry', 'always', 'post');
INSERT INTO FormElement (formId, name, label, ord)
  SELECT id, CONCAT('f', seq), CONCAT('Field ', seq), seq FROM Form, seq_1_to_300 WHERE name LIKE 'fields%' AND seq <= SUBSTRING(name, 7);
