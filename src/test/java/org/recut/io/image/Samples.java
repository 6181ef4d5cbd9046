package org.recut.io.image;

import java.nio.file.Path;
import org.recut.io.Pattern;

/**
 * The pattern in every format, written by zarr and h5py, or from the format's specification where
 * Debian has no writer. Names that start with "tc-" hold 3 time points of 2 channels, those with
 * "um-" are calibrated, and those with "no-" must be refused.
 */
final class Samples {
  private static final String ZARR_2 =
      """
      import numcodecs as nc, struct, gzip, zlib, itertools, warnings
      warnings.simplefilter('ignore')
      v, C = pattern(), (4, 16, 32)
      def put(path, data):
          os.makedirs(os.path.dirname(path) or '.', exist_ok=True)
          open(path, 'wb').write(data if isinstance(data, bytes) else json.dumps(data).encode())
      def cells(shape, chunk):
          for at in itertools.product(*(range(-(-s // c)) for s, c in zip(shape, chunk))):
              yield at, tuple(slice(a * c, (a + 1) * c) for a, c in zip(at, chunk))
      def padded(a, shape): return np.pad(a, [(0, s - n) for s, n in zip(shape, a.shape)])
      def z2(name, a, chunks=C, **options): return zarr.array(a, store=name, chunks=chunks, **options)
      for name, codec in dict(raw=None, zlib=nc.Zlib(), gzip=nc.GZip(), zstd=nc.Zstd(), lz4=nc.LZ4(),
              bz2=nc.BZ2(), blosc=nc.Blosc(), blosclz=nc.Blosc('blosclz'),
              bits=nc.Blosc('zstd', shuffle=2)).items():
          z2(name + '.zarr', v, compressor=codec)
      z2('fortran.zarr', pattern('>u2'), order='F', dimension_separator='/', filters=[nc.Shuffle(2)])
      z2('xarray.zarr', v.transpose(2, 0, 1)).attrs['_ARRAY_DIMENSIONS'] = ['x', 'z', 'y']
      zarr.open_group('nested.zarr').create_dataset('a/b/c', data=v)
      g = zarr.open_group('no-two.zarr'); g['left'] = v; g['deep/right'] = v
      z2('no-lzma.zarr', v, compressor=nc.LZMA())
      z2('no-half.zarr', pattern('f2'))
      def ome(levels):
          axes = [dict(name='when', type='time', unit='second'), dict(name='dye', type='channel')]
          axes += [dict(name=n, type='space', unit='nanometer') for n in 'zyx']
          scale = lambda s: [dict(type='scale', scale=s)]
          return [dict(axes=axes, coordinateTransformations=scale([9, 1, 2, 1, 1]), datasets=[
              dict(path=p, coordinateTransformations=scale([1, 1, 1250, 410 << n, 325 << n]))
              for n, p in enumerate(levels)])]
      g = zarr.open_group('um-tc-ome.zarr'); g.attrs['multiscales'] = ome(['fine', 'coarse'])
      g.create_dataset('fine', data=tczyx(), chunks=(2, 2) + C)
      g['coarse'] = tczyx()[..., ::2, ::2]
      """;

  private static final String ZARR_3 =
      """
      def crc32c(data):
          crc = 0xFFFFFFFF
          for byte in data:
              crc ^= byte
              for _ in range(8): crc = crc >> 1 ^ 0x82F63B78 * (crc & 1)
          return data + struct.pack('<I', crc ^ 0xFFFFFFFF)
      named = lambda name, **c: dict(name=name, configuration=c)
      little = named('bytes', endian='little')
      def z3(name, a, chunk, codecs, encode, keys=named('default'), key=lambda at: 'c/' + '/'.join(at)):
          put(name + '/zarr.json', dict(zarr_format=3, node_type='array', shape=a.shape, fill_value=0,
              data_type='uint16', chunk_grid=named('regular', chunk_shape=chunk), codecs=codecs,
              chunk_key_encoding=keys))
          for at, part in cells(a.shape, chunk):
              put(name + '/' + key(list(map(str, at))), encode(padded(a[part], chunk)))
      z3('v3-transposed.zarr', v, C,
         [named('transpose', order=[2, 0, 1]), named('bytes', endian='big'), named('gzip', level=1), 'crc32c'],
         lambda c: crc32c(gzip.compress(c.transpose(2, 0, 1).astype('>u2').tobytes())),
         named('v2'), '.'.join)
      def sharded(name, a, shard, chunk, where):
          def encode(s):
              parts = [s[part] for _, part in cells(shard, chunk)]
              at, body, index = 16 * len(parts) + 4 if where == 'start' else 0, b'', {}
              for n, part in reversed(list(enumerate(parts))):
                  data = bytes(nc.Zstd().encode(part.tobytes())) if part.any() else b''
                  index[n] = (at + len(body), len(data)) if data else (-1, -1)
                  body += data
              index = crc32c(np.array([index[n] for n in range(len(parts))], '<i8').tobytes())
              return index + body if where == 'start' else body + index
          z3(name, a, shard, [named('sharding_indexed', chunk_shape=chunk, index_location=where,
             codecs=[little, named('zstd', level=1)], index_codecs=[little, named('crc32c')])], encode)
      sharded('v3-sharded.zarr', v, (8, 32, 32), (4, 8, 16), 'start')
      sharded('um-tc-ome05.zarr/0', tczyx(), (1, 2, 8, 32, 64), (1, 1) + C, 'end')
      put('um-tc-ome05.zarr/zarr.json', dict(zarr_format=3, node_type='group',
          attributes=dict(ome=dict(version='0.5', multiscales=ome(['0'])))))
      """;

  private static final String N5_AND_PRECOMPUTED =
      """
      def n5(name, path, a, codec=nc.GZip(), **attributes):
          chunks = (1,) * (a.ndim - 3) + C
          zarr.open_group(zarr.N5Store(name)).create_dataset(
              path, data=a, chunks=chunks, compressor=codec).attrs.update(attributes)
      for name, codec in dict(raw=None, zlib=nc.Zlib(), bz2=nc.BZ2(), blosc=nc.Blosc()).items():
          n5(name + '.n5', 'volume', v, codec)
      n5('no-xz.n5', 'volume', v, nc.LZMA(preset=1))
      n5('um-viewer.n5', 'c0/s0', v, pixelResolution=dict(unit='um', dimensions=[.325, .41, 2.5]))
      n5('um-viewer.n5', 'c0/s1', v[:, ::2, ::2], downsamplingFactors=[2, 2, 1])
      n5('um-cosem.n5', 'em', v, transform=dict(axes=list('zyx'), scale=[2500, 410, 325], units=['nm'] * 3))
      n5('um-tc-neuroglancer.n5', 'a', tczyx(), axes=list('xyzct'), resolution=[325, 410, 2500, 1, 1],
         units=['nm', 'nm', 'nm', '', 's'])
      n5('um-tc-fiji.n5', 'a', tczyx().transpose(0, 2, 1, 3, 4), pixelWidth=.325, pixelHeight=.41,
         pixelDepth=2.5, pixelUnit='micron', numChannels=2, numSlices=11, numFrames=3)
      def precomputed(name, pack, ending='', offset=(0, 0, 0), **more):
          a = np.array([v, pattern(c=1)])
          put(name + '/info', dict(type='image', data_type='uint16', num_channels=2, scales=[dict(dict(
              key='k', size=[45, 37, 11], resolution=[325, 410, 2500], voxel_offset=offset,
              chunk_sizes=[C[::-1]], encoding='raw'), **more)]))
          for _, part in cells(v.shape, C):
              ranges = [f'{o + s.start}-{o + min(s.stop, n)}' for o, s, n in zip(offset, part[::-1], v.shape[::-1])]
              put(f'{name}/k/{"_".join(ranges)}{ending}', pack(a[(slice(None),) + part].tobytes()))
      precomputed('um-precomputed', bytes, offset=(-40, 7, 100))
      precomputed('um-precomputed-gz', gzip.compress, '.gz')
      precomputed('um-precomputed-bucket', gzip.compress)
      precomputed('no-jpeg', bytes, encoding='jpeg')
      """;

  private static final String HDF5 =
      """
      def h5(name, a, file={}, attributes={}, **options):
          with h5py.File(name, 'w', **file) as f:
              f['notes'] = np.arange(3)
              f.create_dataset('deep/volume', data=a, **options).attrs.update(attributes)
      latest = dict(libver='latest')
      h5('contiguous.h5', pattern('>u2'), dict(userblock_size=1024))
      h5('tiny-chunks.h5', v, dict(userblock_size=512), chunks=(1, 2, 4))
      h5('gzip.h5', pattern('>u2'), chunks=C, compression='gzip', shuffle=True, fletcher32=True)
      h5('lzf.h5', v, chunks=C, compression='lzf')
      h5('scaleoffset.h5', v, chunks=C, scaleoffset=0, compression='gzip')
      h5('fixed-array.h5', v, latest, chunks=C, compression='gzip')
      h5('one-chunk.h5', v, latest, chunks=v.shape, compression='gzip')
      h5('growing.h5', v, latest, chunks=C, maxshape=(None, 37, 45))
      h5('roomy.h5', v, latest, chunks=(1, 4, 8), maxshape=(20, 99, 70), compression='gzip')
      h5('growing-in-y.h5', v, latest, chunks=(2, 4, 8), maxshape=(20, None, 70), compression='gzip')
      h5('growing-twice.h5', v, latest, chunks=C, maxshape=(None, None, 45), compression='gzip')
      h5('um-tc-plain.h5', tczyx(), attributes=dict(element_size_um=[2.5, .41, .325]))
      h5('tc-ilastik.h5', tczyx().transpose(0, 4, 3, 2, 1),
         attributes=dict(axistags=json.dumps(dict(axes=[dict(key=k) for k in 'txyzc']))))
      with h5py.File('no-two.h5', 'w') as f:
          f['left'] = v; f['deep/right'] = v; f['deep/loop'] = f['deep']
      def say(node, **texts):
          for key, text in texts.items(): node.attrs[key] = np.frombuffer(str(text).encode(), 'S1')
      def lz4(data):
          blocks = [data[at:at + 3000] for at in range(0, len(data), 3000)]
          packed = [min(b, bytes(nc.LZ4().encode(b))[4:], key=len) for b in blocks]
          return struct.pack('>QI', len(data), 3000) + b''.join(struct.pack('>I', len(p)) + p for p in packed)
      for name in ('gzip', 'lz4'):
          with h5py.File(f'um-tc-{name}.ims', 'w') as f, h5py.File(f'{name}.part', 'w') as part:
              say(f.create_group('DataSetInfo/Image'), X=45, Y=37, Z=11, Unit='\\u00b5m', ExtMin0=100,
                  ExtMax0=114.625, ExtMin1=-1, ExtMax1=14.17, ExtMin2=0, ExtMax2=27.5)
              for level, t, c in itertools.product(range(2), range(3), range(2)):
                  a = pattern(c=c, t=t)[:, ::level + 1, ::level + 1]
                  path = f'DataSet/ResolutionLevel {level}/TimePoint {t}/Channel {c}'
                  g = (part if t == 2 else f).create_group(path)
                  if t == 2: f[path] = h5py.ExternalLink(f'{name}.part', path)
                  say(g, ImageSizeX=a.shape[2], ImageSizeY=a.shape[1], ImageSizeZ=11)
                  a = padded(a, (12, 48, 64))
                  if name == 'gzip':
                      g.create_dataset('Data', data=a, chunks=C, compression='gzip')
                      continue
                  d = g.create_dataset('Data', a.shape, 'u2', chunks=C, compression=32004, allow_unknown_filter=True)
                  for n, (at, s) in enumerate(cells(a.shape, C)):
                      data = a[s].tobytes()
                      d.id.write_direct_chunk([i.start for i in s], data if n % 5 == 0 else lz4(data), n % 5 == 0)
      """;

  private static final String VIEWER_AND_VAA3D =
      """
      def spim(name, loader, times):
          size = '<voxelSize><unit>micron</unit><size>0.325 0.41 2.5</size></voxelSize>'
          put(name, f'''<SpimData version="0.2"><BasePath type="relative">.</BasePath>
            <SequenceDescription>{loader}<ViewSetups><ViewSetup><id>3</id>{size}</ViewSetup>
            <ViewSetup><id>7</id>{size}</ViewSetup></ViewSetups>{times}
            </SequenceDescription></SpimData>'''.encode())
      with h5py.File('viewer.part', 'w') as f:
          for c, s in enumerate((3, 7)):
              f[f's0{s}/resolutions'] = [[1., 1, 1], [2, 2, 1]]
              for t, level in itertools.product(range(3), range(2)):
                  a = pattern(c=c, t=t)[:, ::level + 1, ::level + 1]
                  f.create_dataset(f't0000{1 + t}/s0{s}/{level}/cells', data=a.astype('i2'), chunks=(4, 8, 8))
                  n5('viewer-n5.part', f'setup{s}/timepoint{2 * t}/s{level}', a, downsamplingFactors=[level + 1] * 2 + [1])
      spim('um-tc-viewer-hdf5.xml',
           '<ImageLoader format="bdv.hdf5"><hdf5 type="relative">viewer.part</hdf5></ImageLoader>',
           '<Timepoints type="range"><first>1</first><last>3</last></Timepoints>')
      spim('um-tc-viewer-n5.xml',
           '<ImageLoader format="bdv.n5"><n5 type="relative">viewer-n5.part</n5></ImageLoader>',
           '<Timepoints type="pattern"><integerpattern>0, 2-4:2</integerpattern></Timepoints>')
      spim('no-loader.xml', '<ImageLoader format="spimreconstruction.filemap2"/>',
           '<Timepoints type="range"><first>0</first><last>0</last></Timepoints>')
      raw = b'raw_image_stack_by_hpeng'
      put('little.v3draw', raw + b'L' + struct.pack('<h4i', 2, 45, 37, 11, 1) + v.tobytes())
      put('old.v3draw', raw + b'B' + struct.pack('>5h', 2, 45, 37, 11, 1) + pattern('>u2').tobytes())
      flat = v.ravel()
      put('literal.v3dpbd', b'v3d_volume_pkbitdf_encodL' + struct.pack('<h4i', 2, 45, 37, 11, 1) + b''.join(
          bytes([len(flat[at:at + 32]) - 1]) + flat[at:at + 32].tobytes() for at in range(0, flat.size, 32)))
      """;

  private Samples() {}

  static void write(Path folder) {
    Pattern.python(
        folder, "zarr, h5py", ZARR_2 + ZARR_3 + N5_AND_PRECOMPUTED + HDF5 + VIEWER_AND_VAA3D);
  }
}
