package org.recut.fiji.review;

import java.awt.BorderLayout;
import java.awt.Color;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.TableCellRenderer;
import org.jspecify.annotations.Nullable;
import org.recut.pipeline.correct.CellFacts;

/** The table of a run's neurons. It holds no tree, so it may have any number of rows. */
final class NeuronsPanel {
  private static final List<String> COLUMNS = List.of("Neuron", "Cable (µm)", "Confidence (%)");

  private List<CellFacts> cells = List.of();
  private final Rows rows = new Rows();
  private final JTable table = new JTable(rows);
  private final JButton remove;
  private final JPanel panel;
  private boolean updating;

  NeuronsPanel(Consumer<CellFacts> chosen, Consumer<CellFacts> removed) {
    remove = Controls.plain(new JButton(), "Remove Neuron", () -> selected().ifPresent(removed));
    remove.setToolTipText(
        "The chosen neuron is none. Its cable goes to the neurons that it continues.");
    remove.setEnabled(false);
    table.setName("neurons");
    table.setFocusable(false);
    table.setRowHeight(18);
    table.setAutoCreateRowSorter(true);
    table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    table
        .getTableHeader()
        .setToolTipText(
            "Confidence is how much of the automatic tree is expected to be right. Click to sort.");
    table.getColumnModel().getColumn(0).setPreferredWidth(150);
    table.getColumnModel().getColumn(2).setPreferredWidth(105);
    table.getColumnModel().getColumn(0).setCellRenderer(names());
    table
        .getSelectionModel()
        .addListSelectionListener(
            event -> {
              remove.setEnabled(selected().isPresent());
              if (!updating && !event.getValueIsAdjusting()) {
                selected().ifPresent(chosen);
              }
            });
    panel = Controls.around(new JScrollPane(table), BorderLayout.SOUTH, Controls.row(remove));
  }

  JPanel panel() {
    return panel;
  }

  Optional<CellFacts> selected() {
    int row = table.getSelectedRow();
    return row < 0 || updating
        ? Optional.empty()
        : Optional.of(cells.get(table.convertRowIndexToModel(row)));
  }

  void setCells(List<CellFacts> all) {
    String before = selected().map(CellFacts::name).orElse("");
    updating = true;
    table.clearSelection();
    cells = all;
    rows.fireTableDataChanged();
    select(before);
  }

  /** Marks a row without telling of it; an unknown name marks none. */
  void select(String name) {
    updating = true;
    table.clearSelection();
    for (int i = 0; i < cells.size(); i++) {
      if (cells.get(i).name().equals(name)) {
        int row = table.convertRowIndexToView(i);
        table.setRowSelectionInterval(row, row);
        table.scrollRectToVisible(table.getCellRect(row, 0, true));
      }
    }
    updating = false;
    remove.setEnabled(selected().isPresent());
  }

  private TableCellRenderer names() {
    DefaultTableCellRenderer label = new DefaultTableCellRenderer();
    label.putClientProperty("html.disable", true);
    return (all, name, selected, focused, row, column) -> {
      CellFacts cell = cells.get(all.convertRowIndexToModel(row));
      label.getTableCellRendererComponent(
          all, name + (cell.drawn() ? " (SNT)" : ""), selected, false, row, column);
      label.setBorder(
          BorderFactory.createCompoundBorder(
              BorderFactory.createMatteBorder(0, 14, 0, 0, new Color(cell.colour())),
              BorderFactory.createEmptyBorder(0, 4, 0, 0)));
      return label;
    };
  }

  private final class Rows extends AbstractTableModel {
    private static final long serialVersionUID = 1L;

    @Override
    public int getRowCount() {
      return cells.size();
    }

    @Override
    public int getColumnCount() {
      return COLUMNS.size();
    }

    @Override
    public String getColumnName(int column) {
      return COLUMNS.get(column);
    }

    @Override
    public Class<?> getColumnClass(int column) {
      return column == 0 ? String.class : Long.class;
    }

    @Override
    public @Nullable Object getValueAt(int row, int column) {
      CellFacts cell = cells.get(row);
      if (column == 0) {
        return cell.name();
      }
      double value = column == 1 ? cell.cableUm() : 100 * cell.confidence();
      return Double.isNaN(value) ? null : Math.round(value);
    }
  }
}
