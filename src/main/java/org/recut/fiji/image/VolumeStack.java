package org.recut.fiji.image;

import ij.IJ;
import ij.ImageListener;
import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.measure.Calibration;
import ij.plugin.ContrastEnhancer;
import ij.process.ByteProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

/** A volume as an ImageJ stack. Types that ImageJ lacks are shown as 32-bit. */
public final class VolumeStack extends VirtualStack {
  /** The share of a slice's pixels, in percent, that the display may show as black or white. */
  private static final double SATURATED = 0.1;

  private final Volume volume;

  private VolumeStack(Volume volume) {
    super(volume.size().x(), volume.size().y(), null, null);
    this.volume = volume;
    // A plane is read, converted and drawn, at up to four bytes a pixel each.
    long planeBytes = 12L * volume.size().x() * volume.size().y();
    if (planeBytes > Math.min(Integer.MAX_VALUE, IJ.maxMemory() / 2)) {
      volume.close();
      throw new BadInputException(
          volume.name(),
          volume.size() + " voxels are too wide for an ImageJ window",
          "Use View in BigDataViewer");
    }
  }

  /** An image that reads a plane when it is shown. Closing it closes the volume. */
  public static ImagePlus lazy(String title, Volume volume) {
    ImagePlus image = calibrated(title, new VolumeStack(volume), volume);
    ImagePlus.addImageListener(new Closer(image.getID(), volume));
    return image;
  }

  /** An image in memory, or a {@link #lazy} one if it does not fit. It takes over the volume. */
  public static ImagePlus loaded(String title, Volume volume, Job job) {
    Size size = volume.size();
    if (Float.BYTES * size.voxels() > (IJ.maxMemory() - IJ.currentMemory()) / 2) {
      return lazy(title, volume);
    }
    try (volume) {
      VolumeStack planes = new VolumeStack(volume);
      ImageStack stack = new ImageStack(size.x(), size.y());
      job.monitor().begin("reading", size.z());
      for (int slice = 1; slice <= size.z(); slice++) {
        job.checkCancelled();
        stack.addSlice(planes.getProcessor(slice));
        job.monitor().advance(1);
      }
      return calibrated(title, stack, volume);
    }
  }

  private static ImagePlus calibrated(String title, ImageStack stack, Volume volume) {
    ImagePlus image = new ImagePlus(title, stack);
    Calibration calibration = image.getCalibration();
    calibration.pixelWidth = volume.voxelSize().x();
    calibration.pixelHeight = volume.voxelSize().y();
    calibration.pixelDepth = volume.voxelSize().z();
    calibration.setUnit("um");
    image.setSlice(volume.size().z() / 2 + 1);
    new ContrastEnhancer().stretchHistogram(image, SATURATED);
    return image;
  }

  @Override
  public int getSize() {
    return volume.size().z();
  }

  @Override
  public int size() {
    return getSize();
  }

  @Override
  public String getSliceLabel(int slice) {
    return "";
  }

  @Override
  public int getBitDepth() {
    return volume.type() == VoxelType.UINT8 ? 8 : volume.type() == VoxelType.UINT16 ? 16 : 32;
  }

  @Override
  public ImageProcessor getProcessor(int slice) {
    int width = volume.size().x();
    int height = volume.size().y();
    Block plane = volume.read(new Box(0, 0, slice - 1, width, height, slice));
    if (volume.type() == VoxelType.UINT8) {
      return new ByteProcessor(width, height, plane.data());
    }
    if (volume.type() == VoxelType.UINT16) {
      short[] values = new short[width * height];
      ByteBuffer.wrap(plane.data()).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(values);
      return new ShortProcessor(width, height, values, null);
    }
    float[] values = new float[width * height];
    plane.floats(0, values.length, values, 0);
    return new FloatProcessor(width, height, values);
  }

  private record Closer(int imageId, Volume volume) implements ImageListener {
    @Override
    public void imageOpened(ImagePlus image) {}

    @Override
    public void imageUpdated(ImagePlus image) {}

    @Override
    public void imageClosed(ImagePlus image) {
      if (image.getID() == imageId) {
        ImagePlus.removeImageListener(this);
        volume.close();
      }
    }
  }
}
