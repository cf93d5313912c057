-- Form and FormElement keep QFQ's names and columns, because authors query them.

CREATE TABLE IF NOT EXISTS Form (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  name VARCHAR(255) NOT NULL DEFAULT '',
  title VARCHAR(511) NOT NULL DEFAULT '',
  noteInternal TEXT NOT NULL DEFAULT '',
  tableName VARCHAR(255) NOT NULL DEFAULT '',
  primaryKey VARCHAR(255) NOT NULL DEFAULT '',
  permitNew ENUM('sip', 'logged_in', 'logged_out', 'always', 'never') NOT NULL DEFAULT 'sip',
  permitEdit ENUM('sip', 'logged_in', 'logged_out', 'always', 'never') NOT NULL DEFAULT 'sip',
  restMethod SET('get', 'post', 'put', 'delete') NOT NULL DEFAULT '',
  escapeTypeDefault VARCHAR(32) NOT NULL DEFAULT 'c',
  render ENUM('bootstrap', 'table', 'plain') NOT NULL DEFAULT 'bootstrap',
  requiredParameterNew VARCHAR(255) NOT NULL DEFAULT '',
  requiredParameterEdit VARCHAR(255) NOT NULL DEFAULT '',
  dirtyMode ENUM('exclusive', 'advisory', 'none') NOT NULL DEFAULT 'exclusive',
  recordLockTimeoutSeconds INT NOT NULL DEFAULT 900,
  showButton SET('new', 'delete', 'close', 'save') NOT NULL DEFAULT 'new,delete,close,save',
  multiMode ENUM('none', 'horizontal', 'vertical') NOT NULL DEFAULT 'none',
  multiSql TEXT NOT NULL DEFAULT '',
  multiDetailForm VARCHAR(255) NOT NULL DEFAULT '',
  multiDetailFormParameter VARCHAR(255) NOT NULL DEFAULT '',
  forwardMode ENUM('auto', 'close', 'no', 'url', 'url-skip-history', 'url-sip', 'url-sip-skip-history') NOT NULL DEFAULT 'auto',
  forwardPage VARCHAR(2048) NOT NULL DEFAULT '',
  labelAlign ENUM('default', 'left', 'center', 'right') NOT NULL DEFAULT 'default',
  bsLabelColumns VARCHAR(255) NOT NULL DEFAULT '',
  bsInputColumns VARCHAR(255) NOT NULL DEFAULT '',
  bsNoteColumns VARCHAR(255) NOT NULL DEFAULT '',
  parameter TEXT NOT NULL DEFAULT '',
  parameterLanguageA TEXT NOT NULL DEFAULT '',
  parameterLanguageB TEXT NOT NULL DEFAULT '',
  parameterLanguageC TEXT NOT NULL DEFAULT '',
  parameterLanguageD TEXT NOT NULL DEFAULT '',
  deleted ENUM('yes', 'no') NOT NULL DEFAULT 'no',
  modified TIMESTAMP NOT NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP,
  created DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  UNIQUE KEY (name)
) ENGINE = InnoDB CHARSET = utf8mb4;

CREATE TABLE IF NOT EXISTS FormElement (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  formId INT NOT NULL DEFAULT 0,
  feIdContainer INT NOT NULL DEFAULT 0,
  enabled ENUM('yes', 'no') NOT NULL DEFAULT 'yes',
  dynamicUpdate ENUM('yes', 'no') NOT NULL DEFAULT 'no',
  name VARCHAR(255) NOT NULL DEFAULT '',
  label VARCHAR(511) NOT NULL DEFAULT '',
  mode ENUM('show', 'required', 'readonly', 'hidden') NOT NULL DEFAULT 'show',
  modeSql TEXT NOT NULL DEFAULT '',
  class ENUM('native', 'action', 'container') NOT NULL DEFAULT 'native',
  type ENUM('checkbox', 'date', 'datetime', 'time', 'dateJQW', 'datetimeJQW', 'timeJQW', 'gridJQW', 'extra', 'text',
    'editor', 'note', 'password', 'radio', 'select', 'subrecord', 'upload', 'annotate', 'imageCut',
    'fieldset', 'pill', 'templateGroup',
    'beforeLoad', 'beforeSave', 'beforeInsert', 'beforeUpdate', 'beforeDelete',
    'afterLoad', 'afterSave', 'afterInsert', 'afterUpdate', 'afterDelete', 'sendMail', 'paste') NOT NULL DEFAULT 'text',
  subrecordOption SET('edit', 'delete', 'new') NOT NULL DEFAULT '',
  encode ENUM('none', 'specialchar') NOT NULL DEFAULT 'specialchar',
  checkType ENUM('auto', 'alnumx', 'digit', 'numerical', 'email', 'pattern', 'allbut', 'all') NOT NULL DEFAULT 'auto',
  checkPattern VARCHAR(255) NOT NULL DEFAULT '',
  onChange VARCHAR(255) NOT NULL DEFAULT '',
  ord INT NOT NULL DEFAULT 0,
  tabindex INT NOT NULL DEFAULT 0,
  size VARCHAR(255) NOT NULL DEFAULT '',
  maxLength VARCHAR(255) NOT NULL DEFAULT '',
  labelAlign ENUM('default', 'left', 'center', 'right') NOT NULL DEFAULT 'default',
  bsLabelColumns VARCHAR(255) NOT NULL DEFAULT '',
  bsInputColumns VARCHAR(255) NOT NULL DEFAULT '',
  bsNoteColumns VARCHAR(255) NOT NULL DEFAULT '',
  rowLabelInputNote SET('row', 'label', '/label', 'input', '/input', 'note', '/note', '/row') NOT NULL
    DEFAULT 'row,label,/label,input,/input,note,/note,/row',
  note TEXT NOT NULL DEFAULT '',
  adminNote TEXT NOT NULL DEFAULT '',
  tooltip VARCHAR(255) NOT NULL DEFAULT '',
  placeholder VARCHAR(2048) NOT NULL DEFAULT '',
  value TEXT NOT NULL DEFAULT '',
  sql1 TEXT NOT NULL DEFAULT '',
  parameter TEXT NOT NULL DEFAULT '',
  parameterLanguageA TEXT NOT NULL DEFAULT '',
  parameterLanguageB TEXT NOT NULL DEFAULT '',
  parameterLanguageC TEXT NOT NULL DEFAULT '',
  parameterLanguageD TEXT NOT NULL DEFAULT '',
  clientJs TEXT NOT NULL DEFAULT '',
  feGroup VARCHAR(255) NOT NULL DEFAULT '',
  deleted ENUM('yes', 'no') NOT NULL DEFAULT 'no',
  modified TIMESTAMP NOT NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP,
  created DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  KEY (formId, ord),
  KEY (feIdContainer)
) ENGINE = InnoDB CHARSET = utf8mb4;

CREATE TABLE QfqPage (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  slug VARCHAR(191) COLLATE utf8mb4_bin NOT NULL,
  body MEDIUMTEXT NOT NULL DEFAULT '',
  modified TIMESTAMP NOT NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP,
  created DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  UNIQUE KEY (slug)
) ENGINE = InnoDB CHARSET = utf8mb4;

-- The content of each file when it was last imported: only a file that has changed since replaces a definition.
CREATE TABLE QfqImport (
  path VARCHAR(300) COLLATE utf8mb4_bin NOT NULL PRIMARY KEY,
  fingerprint CHAR(64) NOT NULL
) ENGINE = InnoDB CHARSET = utf8mb4;

-- Definitions that were replaced or removed, in the format of their file.
CREATE TABLE QfqHistory (
  id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  path VARCHAR(300) COLLATE utf8mb4_bin NOT NULL,
  content LONGTEXT NOT NULL,
  reason VARCHAR(255) NOT NULL DEFAULT '',
  created DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  KEY (path)
) ENGINE = InnoDB CHARSET = utf8mb4;

-- Accounts, under TYPO3's table and column names. Times are Unix seconds, and 0 means "not set".

CREATE TABLE IF NOT EXISTS fe_groups (
  uid INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  pid INT NOT NULL DEFAULT 0,
  title VARCHAR(50) NOT NULL DEFAULT '',
  description TEXT NOT NULL DEFAULT '',
  subgroup VARCHAR(255) NOT NULL DEFAULT '',
  hidden TINYINT NOT NULL DEFAULT 0,
  deleted TINYINT NOT NULL DEFAULT 0,
  tstamp BIGINT NOT NULL DEFAULT 0,
  crdate BIGINT NOT NULL DEFAULT 0
) ENGINE = InnoDB CHARSET = utf8mb4;

CREATE TABLE IF NOT EXISTS fe_users (
  uid INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  pid INT NOT NULL DEFAULT 0,
  username VARCHAR(255) NOT NULL DEFAULT '',
  password VARCHAR(255) NOT NULL DEFAULT '',
  usergroup VARCHAR(255) NOT NULL DEFAULT '',
  name VARCHAR(160) NOT NULL DEFAULT '',
  first_name VARCHAR(50) NOT NULL DEFAULT '',
  last_name VARCHAR(50) NOT NULL DEFAULT '',
  email VARCHAR(255) NOT NULL DEFAULT '',
  disable TINYINT NOT NULL DEFAULT 0,
  deleted TINYINT NOT NULL DEFAULT 0,
  starttime BIGINT NOT NULL DEFAULT 0,
  endtime BIGINT NOT NULL DEFAULT 0,
  lastlogin BIGINT NOT NULL DEFAULT 0,
  tstamp BIGINT NOT NULL DEFAULT 0,
  crdate BIGINT NOT NULL DEFAULT 0,
  KEY (username)
) ENGINE = InnoDB CHARSET = utf8mb4;
