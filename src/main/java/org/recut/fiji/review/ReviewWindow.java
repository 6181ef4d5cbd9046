package org.recut.fiji.review;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GUI;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.Toolkit;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import javax.swing.BorderFactory;
import javax.swing.ButtonGroup;
import javax.swing.JButton;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.JToggleButton;
import javax.swing.KeyStroke;
import javax.swing.WindowConstants;
import org.recut.base.Job;
import org.recut.fiji.dialog.Wording;
import org.recut.pipeline.correct.ReviewSession;
import org.recut.pipeline.folder.Picture;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.folder.Stored;
import org.recut.pipeline.folder.StoredFiles;

/** The one Review window: its frame and its buttons. {@link Reviewer} does what they ask. */
public final class ReviewWindow {
  private static final Color PROBLEM = new Color(0xC0281C);
  private static final Dimension SIZE = new Dimension(1220, 860);
  private static final int SIDE_WIDTH = 360;
  private static final AtomicReference<ReviewWindow> OPEN = new AtomicReference<>();

  private final JFrame frame;
  private final JTextArea status = Controls.prose("status", 2);
  private final JLabel progress = new JLabel();
  private final Reviewer reviewer;
  private CompletableFuture<Void> closed = new CompletableFuture<>();

  /** Opens a run in place of any other, and returns once it shows. Call it off the event thread. */
  public static void open(ReviewedRun run) {
    Optional<Rectangle> place = closeAny();
    // The session outlives the command that opens it, and Esc in ImageJ is not meant for it.
    Job job = Job.serial();
    try {
      ReviewSession session = ReviewSession.open(run.folder(), job);
      Standing standing = Standing.withoutPlaces(session);
      Optional<Picture> picture =
          StoredFiles.PICTURE
              .read(new Stored.Home(run.folder(), standing.manifest(), job))
              .flatMap(it -> it);
      CompletableFuture.runAsync(
              () -> new ReviewWindow(run, session, standing, picture).show(place, standing),
              EventQueue::invokeLater)
          .join();
    } catch (RuntimeException e) {
      run.image().close();
      throw e;
    }
  }

  /** Waits until the last window's files are written, and returns where it was if it was open. */
  private static Optional<Rectangle> closeAny() {
    ReviewWindow last = OPEN.getAndSet(null);
    if (last == null) {
      return Optional.empty();
    }
    Optional<Rectangle> place =
        CompletableFuture.supplyAsync(last::close, EventQueue::invokeLater).join();
    last.closed.join();
    return place;
  }

  /** Has the window, if there is one, read its run again after a change from elsewhere. */
  public static void refresh() {
    Optional.ofNullable(OPEN.get()).ifPresent(it -> EventQueue.invokeLater(it.reviewer::refresh));
  }

  private ReviewWindow(
      ReviewedRun run, ReviewSession session, Standing standing, Optional<Picture> picture) {
    frame = new JFrame("Recut Review: " + run.folder().toAbsolutePath().normalize().getFileName());
    reviewer = new Reviewer(run, session, standing, picture, this::say, progress::setText);
    progress.setName("progress");
    progress.setToolTipText(
        Wording.html("The trees are in " + run.folder().resolve(RunFiles.NEURONS)));
    JTabbedPane tabs = new JTabbedPane();
    tabs.setName("tabs");
    tabs.setFocusable(false);
    tabs.addTab("Neurons", reviewer.neurons.panel());
    tabs.addTab(
        "Notes",
        null,
        reviewer.notes.panel(),
        "All that Recut has noted in " + RunFiles.REVIEW + ", worst first.");
    tabs.addChangeListener(
        event -> {
          if (tabs.getSelectedComponent().equals(reviewer.notes.panel())) {
            reviewer.listNotes();
          }
        });
    JSplitPane lists = new JSplitPane(JSplitPane.VERTICAL_SPLIT, reviewer.places.panel(), tabs);
    reviewer.places.panel().setPreferredSize(new Dimension(SIDE_WIDTH, 440));
    tabs.setPreferredSize(new Dimension(SIDE_WIDTH, 260));
    lists.setResizeWeight(0.6);
    lists.setBorder(BorderFactory.createEmptyBorder(2, 2, 0, 6));
    JPanel image = Controls.around(reviewer.canvas, BorderLayout.NORTH, tools());
    image.add(reviewer.viewBar.panel(), BorderLayout.SOUTH);
    JPanel footer = Controls.around(status, BorderLayout.EAST, Controls.row(progress));
    footer.setBorder(BorderFactory.createEmptyBorder(0, 8, 2, 6));
    JPanel content = Controls.around(image, BorderLayout.EAST, lists);
    content.add(reviewer.banner.panel(), BorderLayout.NORTH);
    content.add(footer, BorderLayout.SOUTH);
    frame.setContentPane(content);
    Wording.unbold(content);
    reviewer.places.emphasise();
  }

  private JPanel tools() {
    JPanel left = Controls.row();
    ButtonGroup group = new ButtonGroup();
    ReviewCanvas canvas = reviewer.canvas;
    for (Tool tool : Tool.values()) {
      JToggleButton button =
          Controls.keyed(
              new JToggleButton("", tool == Tool.LOOK),
              tool.label(),
              tool.key(),
              () -> {
                canvas.setTool(tool);
                say(tool.hint(), false);
              });
      button.setToolTipText(tool.hint());
      group.add(button);
      left.add(button);
      if (tool == Tool.LOOK) {
        Controls.bind(canvas, KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0), button::doClick);
      }
    }
    left.add(Controls.keyed(new JButton(), "Undo", KeyEvent.VK_U, reviewer::undo));
    int command = Toolkit.getDefaultToolkit().getMenuShortcutKeyMaskEx();
    Controls.bind(canvas, KeyStroke.getKeyStroke(KeyEvent.VK_Z, command), reviewer::undo);
    for (char key : "+=-".toCharArray()) {
      Controls.bind(
          canvas,
          KeyStroke.getKeyStroke(key),
          () ->
              canvas.zoom(canvas.port().pixel(canvas.port().centre()), key == '-' ? 1.5 : 1 / 1.5));
    }
    return Controls.around(
        left,
        BorderLayout.EAST,
        Controls.row(
            Controls.keyed(new JButton(), "Whole Image", KeyEvent.VK_W, reviewer::showAll),
            Controls.plain(new JButton(), "Draw in SNT", reviewer::drawInSnt),
            Controls.plain(new JButton(), "Help", () -> ReviewHelp.page().show(frame))));
  }

  private void show(Optional<Rectangle> place, Standing standing) {
    Rectangle screen = GUI.getMaxWindowBounds(IJ.getInstance());
    frame.setSize(Math.min(SIZE.width, screen.width), Math.min(SIZE.height, screen.height));
    GUI.centerOnImageJScreen(frame);
    place.ifPresent(frame::setBounds);
    frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            close();
          }

          @Override
          public void windowClosed(WindowEvent event) {
            close();
          }

          @Override
          public void windowActivated(WindowEvent event) {
            reviewer.refresh();
          }
        });
    reviewer.list(standing);
    WindowManager.addWindow(frame);
    OPEN.set(this);
    frame.setVisible(true);
    frame.validate();
    reviewer.canvas.setTool(Tool.LOOK);
    reviewer.canvas.requestFocusInWindow();
    reviewer.showAll();
    reviewer.refresh();
    say(Tool.LOOK.hint(), false);
  }

  private Optional<Rectangle> close() {
    if (reviewer.isClosed()) {
      return Optional.empty();
    }
    closed = reviewer.close();
    WindowManager.removeWindow(frame);
    frame.dispose();
    return Optional.of(frame.getBounds());
  }

  private void say(String text, boolean isProblem) {
    status.setForeground(isProblem ? PROBLEM : progress.getForeground());
    status.setText(Controls.spelled(Wording.inMacroTerms(text)));
  }
}
