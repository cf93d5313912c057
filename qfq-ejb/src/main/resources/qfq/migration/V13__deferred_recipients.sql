-- The addresses that still wait for a mail which others have received; empty for all of them.
ALTER TABLE QfqOutbox ADD COLUMN deferred TEXT NOT NULL DEFAULT '' AFTER status;
