/** The commands of the qfq script. */
@NullMarked
package qfq.launcher.cli;

import org.jspecify.annotations.NullMarked;
