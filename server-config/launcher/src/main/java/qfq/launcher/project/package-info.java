/** The checkout that the launcher runs from, and its Maven build. */
@NullMarked
package qfq.launcher.project;

import org.jspecify.annotations.NullMarked;
