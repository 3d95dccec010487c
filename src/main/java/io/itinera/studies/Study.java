package io.itinera.studies;

import io.itinera.execute.Progress;
import io.itinera.problem.Place;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The data of a published study. */
public enum Study {
  ALPHA(
      Alpha::prepare,
      """
      Tests (Public Health England) and genomes (Statens Serum Institut): through Davies et al. (2021,
      Science 372: eabg3055), whose repository states no licence. Cases: the UK's coronavirus dashboard,
      through epiforecasts; MIT. Check each publisher's terms before you pass these on.\
      """),
  ANDALUSIA(
      Andalusia::prepare,
      """
      Cases and deaths: ISCIII/CNE (RENAVE); cite them. Populations and phone flows: INE, under its
      legal notice, through IFCA. Commuting shares: Spain's Ministry of Transport, under its data
      licence, through Epi-Sim.\
      """),
  ANDORRA(
      Andorra::prepare,
      """
      Trips, entrances and presence: MIT Media Lab, from Andorra Telecom's records; GPL-3.0.
      Cases and deaths: Johns Hopkins CSSE; CC BY 4.0.\
      """),
  BELGIUM(
      Belgium::prepare,
      """
      Cases: Sciensano's open data; cite them. Populations, outlines and commuting: Statbel's open data.
      R. Verstraeten merged the commuting to 581 municipalities, in a repository under CC BY-NC-SA.\
      """),
  CASTILLA(
      Castilla::prepare,
      """
      Through Slater, Brown, Rosenthal and Mateu (2025), whose repository states no licence.
      Trips: Spain's Ministry of Transport. Cases: the open data portal of Castilla y León.
      Tests: Spain's Ministry of Health. Check each publisher's terms before you pass these on.\
      """),
  COLORADO(
      Colorado::prepare,
      """
      Cases and deaths: The New York Times; for non-commercial use only, with credit.
      Mobility: SafeGraph, through Delphi's COVIDcast; CC BY. Coordinates: Johns Hopkins CSSE; CC BY 4.0.\
      """),
  EUROPE(
      Europe::prepare,
      """
      Forecasts and populations: the European COVID-19 Forecast Hub (Sherratt et al. 2023, eLife,
      doi:10.7554/eLife.81916). Its MIT licence covers its code only, and its maintainers ask to be
      contacted about reuse. The teams declare CC BY 4.0 (baseline, ensemble, MUNI, ICM), MIT (EpiNow2),
      GPL 3.0 (Karlen) and "other", with no text (MOCOS).
      Cases, deaths and coordinates: Johns Hopkins CSSE; CC BY 4.0.\
      """),
  MADRID(
      Madrid::prepare,
      """
      Through Slater, Brown, Rosenthal and Mateu (2025), whose repository states no licence.
      Trips: Spain's Ministry of Transport. Cases: Madrid's epidemiological surveillance network.
      Tests: Spain's Ministry of Health. Check each publisher's terms before you pass these on.\
      """);

  /**
   * What became of a study's tables.
   *
   * @param kept files that were there with other content, and were left alone
   */
  public record Outcome(List<Path> ready, List<Path> kept) {}

  @SuppressWarnings("ImmutableEnumChecker") // A static method.
  private final Consumer<StudyFiles> preparation;

  private final String credit;

  Study(Consumer<StudyFiles> preparation, String credit) {
    this.preparation = preparation;
    this.credit = credit;
  }

  public static List<String> names() {
    return Arrays.stream(values()).map(Study::toString).toList();
  }

  public static Study named(String name) {
    if (!names().contains(name)) {
      throw Place.of("itinera data").unknown("study", name, names());
    }
    return values()[names().indexOf(name)];
  }

  /** The name of the study whose tables are in a folder of the data folder. */
  public static Optional<String> nameOfFolder(String folder) {
    return Arrays.stream(values())
        .filter(study -> study.folder().equals(folder))
        .map(Study::toString)
        .findFirst();
  }

  /** The name of its folder in the data folder. */
  public String folder() {
    return this == EUROPE ? "europe-hub" : toString();
  }

  public String credit() {
    return credit;
  }

  /** Brings the sources into the study's {@code raw} folder, and makes the tables beside it. */
  public Outcome obtain(Path data, Downloader origin, boolean force, Progress progress) {
    Path folder = data.resolve(folder());
    List<Source> sources = needed(folder);
    progress.begin("Kilobytes", sources.stream().mapToLong(Source::size).sum() / 1000);
    long bytes = 0;
    try {
      for (Source source : sources) {
        origin.bring(source, folder.resolve(StudyFiles.RAW));
        bytes += source.size();
        progress.reach(bytes / 1000);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return prepare(folder, force, progress);
  }

  /** The pinned sources, less any that the user has converted. */
  List<Source> needed(Path folder) {
    List<String> converted =
        Stream.of(Andalusia.COUNTS, Belgium.OUTLINES)
            .filter(conversion -> conversion.standsIn(folder))
            .map(Conversion::source)
            .toList();
    return Source.pinned(toString()).stream()
        .filter(source -> !converted.contains(source.name()))
        .toList();
  }

  Outcome prepare(Path folder, boolean force, Progress progress) {
    try (StudyFiles files = new StudyFiles(folder, progress)) {
      preparation.accept(files);
      return files.deliver(force);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
