package org.recut.command.framework;

import java.util.List;

/**
 * A result in rows.
 *
 * @param rows a cell for each column: a {@link Number}, or anything else as text
 */
public record Table(String title, List<String> columns, List<? extends List<?>> rows) {}
