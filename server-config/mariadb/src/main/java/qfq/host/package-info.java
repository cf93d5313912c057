/** What running programs on this machine takes: processes, ports, folders and a cache. */
@NullMarked
package qfq.host;

import org.jspecify.annotations.NullMarked;
