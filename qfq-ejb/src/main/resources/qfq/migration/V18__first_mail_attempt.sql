-- The time of mailGiveUpHours runs from here, so a mail may wait for a server to be set up.
ALTER TABLE QfqOutbox ADD COLUMN IF NOT EXISTS firstAttempt DATETIME NULL AFTER attempts;
