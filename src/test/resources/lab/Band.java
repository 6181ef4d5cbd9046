import org.recut.base.BadInputException;
import org.recut.base.IfAbsent;
import org.recut.cluster.Worker;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.pipeline.Segmentation;
import org.recut.pipeline.SegmenterPlugin;
import org.recut.segment.Segmenter;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.scijava.plugin.Plugin;

/** A lab's segmenter: signal is what lies between two grey levels. */
@Plugin(type = SegmenterPlugin.class, name = "band")
public final class Band implements SegmenterPlugin {
  @Override
  public Class<? extends Segmentation> settings() {
    return Between.class;
  }

  public record Between(double lowLevel, @IfAbsent("65535") double highLevel)
      implements Segmentation, Segmenter {
    public Between {
      if (lowLevel >= highLevel) {
        throw new BadInputException("band", "it is empty", "Give a high_level above low_level");
      }
    }

    @Override
    public Segmenter segmenter() {
      return this;
    }

    @Override
    public Foreground.Values kind() {
      return Foreground.Values.INTENSITY;
    }

    @Override
    public Size halo(Volume image) {
      return Size.ZERO;
    }

    @Override
    public Worker worker(Volume image) {
      return (Box block, Leaves out) -> {
        for (int z = block.z0(); z < block.z1(); z++) {
          Box box = block.plane(z);
          Block plane = image.read(box);
          for (int y = box.y0(); y < box.y1(); y++) {
            for (int x = box.x0(); x < box.x1(); x++) {
              float level = plane.finite(plane.index(x, y, z));
              if (level > lowLevel && level <= highLevel) {
                out.add(x, y, z, level);
              }
            }
          }
        }
      };
    }
  }
}
