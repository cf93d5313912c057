/**
 * What this node has done since its start: requests, statements and connections. Counting takes no
 * lock in the common case, and each table has a fixed greatest size.
 */
package qfq.metrics;
