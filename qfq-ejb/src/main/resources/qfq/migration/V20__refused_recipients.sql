-- Who was refused for good while others got the mail. lastError begins with it from then on.
ALTER TABLE QfqOutbox ADD COLUMN IF NOT EXISTS refused TEXT NOT NULL DEFAULT '' AFTER deferred;
