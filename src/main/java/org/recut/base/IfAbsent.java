package org.recut.base;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The value of a record's component where its JSON lacks it, as that of an earlier release does.
 * Without this a missing component means that the file is damaged.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface IfAbsent {
  /** As JSON, in which a word needs no quotes: {@code 2.5}, {@code good}, {@code []}. */
  String value();
}
