package org.recut.fiji.bound;

import static org.recut.fiji.bound.Library.CACHE;
import static org.recut.fiji.bound.Library.N5;
import static org.recut.fiji.bound.Library.SNT;
import static org.recut.fiji.bound.Library.VIEWER;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Every constructor and method that Recut calls or implements in Fiji's libraries, as {@code
 * Class#member(parameter types)}. A library's first signature tells whether it is installed. A
 * member that has been renamed has its names apart by {@code |}, newest first.
 */
enum Signature {
  CACHE_NEW(CACHE, "net.imglib2.cache.ref.BoundedSoftRefLoaderCache#new(int)"),
  CACHE_GET(
      CACHE, "net.imglib2.cache.LoaderCache#get(java.lang.Object, net.imglib2.cache.CacheLoader)"),
  CACHE_LOADER(CACHE, "net.imglib2.cache.CacheLoader#get(java.lang.Object)"),

  N5_OPEN(
      N5,
      "org.janelia.saalfeldlab.n5.imglib2.N5Utils#openWithBoundedSoftRefCache(org.janelia.saalfeldlab.n5.N5Reader, java.lang.String, int)"),
  N5_READER(N5, "org.janelia.saalfeldlab.n5.N5FSReader#new(java.lang.String)"),

  VIEWER_SHOW(VIEWER, "bdv.util.BdvFunctions#show(bdv.viewer.Source, bdv.util.BdvOptions)"),
  VIEWER_OPTIONS(VIEWER, "bdv.util.BdvOptions#options()"),
  VIEWER_TITLE(VIEWER, "bdv.util.BdvOptions#frameTitle(java.lang.String)"),
  VIEWER_ADD_TO(VIEWER, "bdv.util.BdvOptions#addTo(bdv.util.Bdv)"),
  VIEWER_COLOUR(VIEWER, "bdv.util.BdvSource#setColor(net.imglib2.type.numeric.ARGBType)"),
  VIEWER_RANGE(VIEWER, "bdv.util.BdvSource#setDisplayRange(double, double)"),
  VIEWER_HANDLE(VIEWER, "bdv.util.BdvSource#getBdvHandle()"),
  VIEWER_PANEL(VIEWER, "bdv.util.BdvHandle#getViewerPanel()"),
  VIEWER_CACHES(VIEWER, "bdv.util.BdvHandle#getCacheControls()"),
  VIEWER_ADD_CACHE(
      VIEWER, "bdv.cache.CacheControl$CacheControls#addCacheControl(bdv.cache.CacheControl)"),
  VIEWER_CANVAS(VIEWER, "bdv.viewer.ViewerPanel#getDisplay()"),
  VIEWER_OVERLAYS(VIEWER, "bdv.viewer.InteractiveDisplayCanvas#overlays()"),
  VIEWER_ADD_OVERLAY(VIEWER, "org.scijava.listeners.Listeners#add(java.lang.Object)"),
  VIEWER_OVERLAY(VIEWER, "bdv.viewer.OverlayRenderer#drawOverlays(java.awt.Graphics)"),
  VIEWER_STATE(VIEWER, "bdv.viewer.ViewerPanel#state()"),
  VIEWER_TRANSFORM(VIEWER, "bdv.viewer.ViewerState#getViewerTransform()"),
  VIEWER_MATRIX(VIEWER, "net.imglib2.realtransform.AffineTransform3D#getRowPackedCopy()"),
  VIEWER_IDENTITY(VIEWER, "net.imglib2.realtransform.AffineTransform3D#new()"),
  VIEWER_SET_MATRIX(VIEWER, "net.imglib2.realtransform.AffineTransform3D#set(double[])"),
  VIEWER_VOXELS(
      VIEWER, "mpicbg.spim.data.sequence.FinalVoxelDimensions#new(java.lang.String, double[])"),
  VIEWER_PYRAMID(
      VIEWER,
      "bdv.util.RandomAccessibleIntervalMipmapSource#new(net.imglib2.RandomAccessibleInterval[], net.imglib2.type.numeric.NumericType, double[][], mpicbg.spim.data.sequence.VoxelDimensions, net.imglib2.realtransform.AffineTransform3D, java.lang.String)"),
  VIEWER_QUEUE(VIEWER, "bdv.cache.SharedQueue#new(int)"),
  VIEWER_STOP_QUEUE(VIEWER, "bdv.cache.SharedQueue#shutdown()"),
  VIEWER_VOLATILE(
      VIEWER,
      "bdv.util.volatiles.VolatileViews#wrapAsVolatile(net.imglib2.RandomAccessibleInterval, bdv.cache.SharedQueue)"),
  VIEWER_CELL_OPTIONS(VIEWER, "net.imglib2.cache.img.ReadOnlyCachedCellImgOptions#options()"),
  VIEWER_CELL_SIZE(
      VIEWER, "net.imglib2.cache.img.ReadOnlyCachedCellImgOptions#cellDimensions(int[])"),
  VIEWER_CELL_FACTORY(
      VIEWER,
      "net.imglib2.cache.img.ReadOnlyCachedCellImgFactory#new(net.imglib2.cache.img.ReadOnlyCachedCellImgOptions)"),
  VIEWER_CELL_IMAGE(
      VIEWER,
      "net.imglib2.cache.img.ReadOnlyCachedCellImgFactory#create(long[], net.imglib2.type.NativeType, net.imglib2.cache.img.CellLoader)"),
  VIEWER_CELL_LOADER(
      VIEWER, "net.imglib2.cache.img.CellLoader#load(net.imglib2.cache.img.SingleCellArrayImg)"),

  SNT_START(SNT, "sc.fiji.snt.SNTService#initialize(ij.ImagePlus, boolean)"),
  SNT_CONTEXT(SNT, "sc.fiji.snt.SNTUtils#getContext()"),
  SNT_RUNNING(SNT, "sc.fiji.snt.SNTUtils#getInstance|getPluginInstance()"),
  SNT_IMAGE(SNT, "sc.fiji.snt.SNT#getImagePlus()"),
  SNT_PATHS(SNT, "sc.fiji.snt.SNT#getPathAndFillManager()"),
  SNT_CLEAR(SNT, "sc.fiji.snt.PathAndFillManager#clear()"),
  SNT_LOAD(SNT, "sc.fiji.snt.SNTService#loadTracings(java.lang.String)"),
  SNT_TREES(SNT, "sc.fiji.snt.PathAndFillManager#getTrees()"),
  SNT_WRITE(SNT, "sc.fiji.snt.Tree#saveAsSWC(java.lang.String)"),
  SNT_WINDOW(SNT, "sc.fiji.snt.SNTService#getUI()"),
  SNT_UI(SNT, "sc.fiji.snt.SNT#getUI()"),

  SNT_BOOKMARK(SntExtra.BOOKMARKS, "sc.fiji.snt.BookmarkManager#load(java.util.List)"),
  SNT_BOOKMARKS(SntExtra.BOOKMARKS, "sc.fiji.snt.SNTUI#getBookmarkManager()"),
  SNT_CLEAR_BOOKMARKS(SntExtra.BOOKMARKS, "sc.fiji.snt.BookmarkManager#reset()"),

  SNT_ASSISTANT(SntExtra.CURATION, "sc.fiji.snt.SNTUI#getCurationManager()"),
  SNT_SET_ISSUES(SntExtra.CURATION, "sc.fiji.snt.CurationManager#warningsUpdated(java.util.List)"),
  SNT_ADD_ISSUES(SntExtra.CURATION, "sc.fiji.snt.CurationManager#addWarnings(java.util.List)"),
  SNT_ISSUE(
      SntExtra.CURATION,
      "sc.fiji.snt.analysis.curation.PlausibilityCheck$Warning#new(java.lang.String, sc.fiji.snt.analysis.curation.PlausibilityCheck$Severity, java.lang.String, sc.fiji.snt.util.PointInImage, java.util.List, double, double)"),
  SNT_SEVERITY(
      SntExtra.CURATION,
      "sc.fiji.snt.analysis.curation.PlausibilityCheck$Severity#valueOf(java.lang.String)"),
  SNT_POINT(SntExtra.CURATION, "sc.fiji.snt.util.PointInImage#new(double, double, double)"),

  SNT_SEEDS(SntExtra.SEEDS, "sc.fiji.snt.SNT#getSeedOverlay()"),
  SNT_ADD_SEEDS(SntExtra.SEEDS, "sc.fiji.snt.seed.SeedOverlay#addAll(java.util.Collection)"),
  SNT_CLEAR_SEEDS(SntExtra.SEEDS, "sc.fiji.snt.seed.SeedOverlay#clear()"),
  SNT_SEED(
      SntExtra.SEEDS,
      "sc.fiji.snt.seed.SeedPoint#new(double, double, double, double, double, int, int, java.lang.String, java.lang.String)");

  private static final ClassLoader LOADER = Signature.class.getClassLoader();
  private static final Map<Signature, Executable> RESOLVED = new ConcurrentHashMap<>();

  private final Library library;
  private final @Nullable SntExtra extra;
  private final String text;

  Signature(Library library, String text) {
    this.library = library;
    this.extra = null;
    this.text = text;
  }

  Signature(SntExtra extra, String text) {
    this.library = SNT;
    this.extra = extra;
    this.text = text;
  }

  boolean isNeededFor(Library wanted) {
    return library == wanted && extra == null;
  }

  boolean isNeededFor(SntExtra wanted) {
    return extra == wanted;
  }

  private String ownerName() {
    return text.substring(0, text.indexOf('#'));
  }

  boolean isOnClassPath() {
    return LOADER.getResource(ownerName().replace('.', '/') + ".class") != null;
  }

  /** Why this does not resolve, if it does not. */
  Optional<String> fault() {
    try {
      resolve();
      return Optional.empty();
    } catch (NoSuchMethodException e) {
      return Optional.of(text + ": no such member");
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.of(text + ": " + e);
    }
  }

  /** The class that the signature names. */
  Class<?> owner() {
    try {
      return type(ownerName());
    } catch (ClassNotFoundException e) {
      throw new LinkageError(text, e);
    }
  }

  private Executable resolve() throws ClassNotFoundException, NoSuchMethodException {
    String member = text.substring(text.indexOf('#') + 1, text.indexOf('('));
    String list = text.substring(text.indexOf('(') + 1, text.length() - 1);
    String[] names = list.isEmpty() ? new String[0] : list.split(", ", -1);
    Class<?>[] parameters = new Class<?>[names.length];
    for (int i = 0; i < names.length; i++) {
      parameters[i] = type(names[i]);
    }
    Class<?> owner = type(ownerName());
    return member.equals("new")
        ? owner.getConstructor(parameters)
        : method(owner, member, parameters);
  }

  private static Method method(Class<?> owner, String names, Class<?>[] parameters)
      throws NoSuchMethodException {
    int bar = names.indexOf('|');
    try {
      return owner.getMethod(bar < 0 ? names : names.substring(0, bar), parameters);
    } catch (NoSuchMethodException e) {
      if (bar < 0) {
        throw e;
      }
      return method(owner, names.substring(bar + 1), parameters);
    }
  }

  private static Class<?> type(String name) throws ClassNotFoundException {
    return switch (name) {
      case "boolean" -> boolean.class;
      case "int" -> int.class;
      case "long" -> long.class;
      case "double" -> double.class;
      default ->
          name.endsWith("[]")
              ? type(name.substring(0, name.length() - 2)).arrayType()
              : Class.forName(name, false, LOADER);
    };
  }

  /** Calls a constructor or a static method that gives a result. */
  Object create(Object... arguments) {
    return Objects.requireNonNull(invoke(null, arguments), text);
  }

  /** Calls a method of an object that gives a result. */
  Object get(Object target, Object... arguments) {
    return Objects.requireNonNull(invoke(target, arguments), text);
  }

  /** Calls anything. What it throws unchecked is thrown as it is, and the rest is wrapped. */
  @Nullable Object invoke(@Nullable Object target, Object... arguments) {
    try {
      Executable member = RESOLVED.get(this);
      if (member == null) {
        member = resolve();
        RESOLVED.put(this, member);
      }
      return member instanceof Constructor<?> constructor
          ? constructor.newInstance(arguments)
          : ((Method) member).invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw unchecked(Objects.requireNonNullElse(e.getCause(), e));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(text, e);
    }
  }

  private RuntimeException unchecked(Throwable thrown) {
    // A cache wraps what its loader threw, which may be one of our own messages.
    Throwable cause =
        thrown instanceof ExecutionException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    if (cause instanceof Error error) {
      throw error;
    }
    return cause instanceof RuntimeException runtime
        ? runtime
        : new IllegalStateException(text, cause);
  }

  /** As {@link #implementedBy}, for a method with no result. */
  Object performedBy(Consumer<Object> body) {
    return implementedBy(
        argument -> {
          body.accept(argument);
          return argument;
        });
  }

  /** An instance of the interface whose one abstract method, of one argument, this is. */
  Object implementedBy(Function<Object, Object> body) {
    Object identity = new Object();
    return Proxy.newProxyInstance(
        LOADER,
        new Class<?>[] {owner()},
        (proxy, method, arguments) -> {
          if (method.isDefault()) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
          }
          if (method.getDeclaringClass() != Object.class) {
            return body.apply(arguments[0]);
          }
          return method.getName().equals("equals")
              ? proxy == arguments[0]
              : method.invoke(identity);
        });
  }
}
