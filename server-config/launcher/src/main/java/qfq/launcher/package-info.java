/** One running instance of QFQ: its database, its server and its folders. */
@NullMarked
package qfq.launcher;

import org.jspecify.annotations.NullMarked;
