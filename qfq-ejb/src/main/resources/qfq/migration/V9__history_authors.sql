-- QfqHistory holds every version of a definition, the one in force included.
ALTER TABLE QfqHistory
  ADD COLUMN IF NOT EXISTS removed TINYINT NOT NULL DEFAULT 0,
  ADD COLUMN IF NOT EXISTS feUser VARCHAR(255) NOT NULL DEFAULT '';
