/** How each application server is set up, started and given an archive. */
@NullMarked
package qfq.launcher.server;

import org.jspecify.annotations.NullMarked;
