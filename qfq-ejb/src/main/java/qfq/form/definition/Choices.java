package qfq.form.definition;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The members of an ENUM or SET column, so that a file can be checked before it is stored. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
@interface Choices {
  /** The members, with a comma between them. */
  String value();

  /** Whether the column is a SET. */
  boolean several() default false;
}
