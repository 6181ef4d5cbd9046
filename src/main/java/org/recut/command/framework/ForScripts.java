package org.recut.command.framework;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A text parameter that is no flag or macro key. SciJava takes a script's inputs only into fields,
 * and a {@link SettingOptions setting} has none, so this hands it on: to the setting of the field's
 * name, or from a field named {@code settings} to any, as {@code NAME=VALUE,...}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface ForScripts {}
