package io.github.slbm.examples.hosts;

import io.github.slbm.Openings;
import io.github.slbm.Schedule;
import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Observer;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;

/** A Swing window that shows a wake as it forms. Closing the window cancels the run. */
public final class LiveView extends JComponent implements Observer {
  private static final long serialVersionUID = 1;
  private static final int NX = 400;
  private static final int NY = 120;

  private transient volatile BufferedImage latest;

  static Simulation wake() {
    return Simulation.on(Lattice.D2Q9, NX, NY)
        .reynolds(150, 0.07, 24)
        .initial(Field.VELOCITY, (x, y, z) -> 0.07, (x, y, z) -> 0)
        .boundary(Face.X_MIN, Openings.inlet(0.07, 0))
        .boundary(Face.X_MAX, Openings.outflow())
        .body(Shapes.circle(80, 60.3, 12))
        .build();
  }

  /** Runs on the simulation's thread, and hands Swing a finished image. */
  @Override
  public void observe(Fields fields) {
    BufferedImage image = new BufferedImage(NX, NY, BufferedImage.TYPE_INT_RGB);
    fields.forEachLocalNode(
        node -> {
          float vorticity = (float) Field.VORTICITY.at(node, 0);
          int colour =
              Color.HSBtoRGB(
                  vorticity > 0 ? 0 : 0.6f,
                  Math.min(1, 100 * Math.abs(vorticity)),
                  node.isSolid() ? 0.4f : 1);
          image.setRGB(node.index(0), NY - 1 - node.index(1), colour);
        });
    latest = image;
    repaint();
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    graphics.drawImage(latest, 0, 0, getWidth(), getHeight(), null);
  }

  private void open(Runnable onClose) {
    JFrame frame = new JFrame("slbm");
    setPreferredSize(new Dimension(2 * NX, 2 * NY));
    frame.add(this);
    frame.setDefaultCloseOperation(JFrame.DISPOSE_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosed(WindowEvent event) {
            onClose.run();
          }
        });
    frame.pack();
    frame.setVisible(true);
  }

  public static void main(String[] args) {
    LiveView view = new LiveView();
    try (Simulation wake = wake()) {
      wake.observe(Schedule.every(Duration.ofMillis(40)), view);
      SwingUtilities.invokeLater(() -> view.open(wake::cancel));
      wake.step(Long.MAX_VALUE);
    } catch (CancellationException e) {
      System.out.println(e.getMessage());
    }
  }
}
