package qfq.generate;

/** A foreign key of one column. */
record Reference(Subject child, String column, Subject parent, String parentColumn) {}
