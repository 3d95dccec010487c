package io.itinera.table.format;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.itinera.problem.Place;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Unpacks Parquet's pages in plain Java. The library's own codecs need Hadoop or native code. */
final class ParquetCodecs implements CompressionCodecFactory {
  private static final int LARGEST_PAGE = 128 << 20;

  private final Place place;

  ParquetCodecs(Place place) {
    this.place = place;
  }

  private byte[] unpack(CompressionCodecName codec, byte[] packed, int size) throws IOException {
    if (size > LARGEST_PAGE) {
      throw place.problem(
          "a page unpacks to more than 128 MB", "Write it again with smaller pages, or as CSV.");
    }
    if (codec == CompressionCodecName.UNCOMPRESSED || size == 0) {
      return size == 0 ? new byte[0] : packed;
    }
    if (codec == CompressionCodecName.GZIP) {
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
        return in.readNBytes(size);
      }
    }
    Decompressor decompressor =
        switch (codec) {
          case SNAPPY -> new SnappyDecompressor();
          case ZSTD -> new ZstdDecompressor();
          case LZ4_RAW -> new Lz4Decompressor();
          default ->
              throw place.problem(
                  "the Parquet file is compressed with " + codec,
                  "Write it again with snappy, gzip or zstd, or as CSV.");
        };
    byte[] page = new byte[size];
    if (decompressor.decompress(packed, 0, packed.length, page, 0, size) != size) {
      throw new IOException("a page is shorter than it says");
    }
    return page;
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput packed, int size) throws IOException {
        return BytesInput.from(
            unpack(codec, packed.toInputStream().readNBytes((int) packed.size()), size));
      }

      @Override
      public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size)
          throws IOException {
        byte[] packed = new byte[packedSize];
        input.get(packed);
        output.put(unpack(codec, packed, size));
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("Parquet is only read");
  }

  @Override
  public void release() {}
}
