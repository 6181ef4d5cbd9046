package org.recut.command.framework;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.scijava.plugin.SciJavaPlugin;

/** How a SciJava parameter is offered. Without this it is a flag that dialogs keep out of sight. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Usage {
  /** What stands for the value in {@code --help}, such as {@code X,Y,Z}; by default its type. */
  String value() default "";

  /** On the command line it has no flag and must be given. An array takes all that remain. */
  boolean positional() default false;

  /** The last positional argument may be left out after all. */
  boolean optional() default false;

  /** It is one of the few settings that a dialog shows. */
  boolean dialog() default false;

  /** Where in a dialog it stands. */
  Topic topic() default Topic.GENERAL;

  /** The {@link Condition} under which a dialog offers it. */
  String when() default "";

  /** Its choices are the names of the installed plugins of this type. */
  Class<? extends SciJavaPlugin> plugins() default SciJavaPlugin.class;
}
