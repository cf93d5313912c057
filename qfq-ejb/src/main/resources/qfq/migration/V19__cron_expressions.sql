-- plannedFor is a hash of the expression, zone and start that nextRun was worked out from.
-- failureMailed is when the current series of failures was last reported, in Unix seconds.
ALTER TABLE Cron
  ADD COLUMN IF NOT EXISTS cronExpression VARCHAR(255) NOT NULL DEFAULT '',
  ADD COLUMN IF NOT EXISTS timeZone VARCHAR(64) NOT NULL DEFAULT '',
  ADD COLUMN IF NOT EXISTS failureMailTo VARCHAR(255) NOT NULL DEFAULT '',
  ADD COLUMN IF NOT EXISTS plannedFor CHAR(32) NOT NULL DEFAULT '',
  ADD COLUMN IF NOT EXISTS failureMailed BIGINT NOT NULL DEFAULT 0;
