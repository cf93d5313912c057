/** The driver of the benchmark. */
@NullMarked
package qfq.launcher.bench;

import org.jspecify.annotations.NullMarked;
