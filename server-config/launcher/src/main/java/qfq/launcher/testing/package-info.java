/** What the test command and the integration tests share. */
@NullMarked
package qfq.launcher.testing;

import org.jspecify.annotations.NullMarked;
