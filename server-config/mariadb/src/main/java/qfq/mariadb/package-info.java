/** A MariaDB server that needs no installation. */
@NullMarked
package qfq.mariadb;

import org.jspecify.annotations.NullMarked;
