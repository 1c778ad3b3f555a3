package org.epibrote.internal.present.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.fit.Inference;
import org.epibrote.internal.fit.LikelihoodFit;
import org.epibrote.internal.fit.Projection;
import org.epibrote.internal.fit.mcmc.Posterior;
import org.epibrote.internal.fit.mcmc.Posterior.Marginal;
import org.epibrote.internal.fit.mcmc.Quantiles;
import org.epibrote.internal.fit.profile.Estimate;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Records;
import org.epibrote.internal.present.TimeColumns;

/** The CSV tables of a fit. */
record FitTables(Inference inference, LikelihoodFit fitted, Observations data) {
  private static final List<String> BANDS =
      List.of("expected", "meanLow", "meanHigh", "median", "low", "high");

  FitTables(Inference inference) {
    this(inference, inference.fitted(), inference.data());
  }

  static Stream<Marginal> marginals(Posterior posterior) {
    return Stream.concat(posterior.unknowns().stream(), posterior.measures().stream());
  }

  /** The forecast comes first if there is one, and otherwise the estimates. */
  List<CsvTable> all() {
    List<CsvTable> tables = new ArrayList<>();
    if (!inference.forecasts().isEmpty()) {
      tables.add(
          new CsvTable("forecast", forecastHeader(), out -> forecastRows().forEach(out::add)));
    }
    tables.add(estimates());
    tables.add(new CsvTable("fit", header("series", "observed", "residual"), this::writeFit));
    tables.add(
        new CsvTable("profiles", List.of("name", "value", "logLikelihood"), this::writeProfiles));
    inference.posterior().ifPresent(posterior -> tables.add(draws(posterior)));
    return tables;
  }

  private List<Estimate> estimated() {
    return Stream.concat(fitted.estimates().stream(), fitted.measures().stream()).toList();
  }

  private CsvTable estimates() {
    List<Estimate> all = estimated();
    Records<Estimate> records =
        new Records<>(all)
            .with("name", Estimate::name)
            .with("value", Estimate::value)
            .with("low", Estimate::low)
            .with("high", Estimate::high);
    if (inference.posterior().isPresent()) {
      List<Marginal> sampled = marginals(inference.posterior().get()).toList();
      Function<Estimate, Marginal> drawn = one -> sampled.get(all.indexOf(one));
      records
          .with("posteriorMean", one -> drawn.apply(one).mean())
          .with("posteriorLow", one -> drawn.apply(one).quantiles().low())
          .with("posteriorHigh", one -> drawn.apply(one).quantiles().high())
          .with("rhat", one -> drawn.apply(one).rhat())
          .with("ess", one -> drawn.apply(one).effectiveSize());
    }
    return records.csv("estimates");
  }

  List<String> forecastHeader() {
    return header("scenario", "series");
  }

  List<List<Object>> forecastRows() {
    List<List<Object>> rows = new ArrayList<>();
    for (Projection forecast : inference.forecasts()) {
      String scenario = forecast.scenario().isEmpty() ? "base" : forecast.scenario();
      for (int series = 0; series < data.series().size(); series++) {
        for (int row = data.times().length; row < forecast.times().length; row++) {
          rows.add(row(forecast, series, row, scenario, data.series().get(series).name()));
        }
      }
    }
    return rows;
  }

  private void writeFit(CsvTable.Rows out) {
    Projection projection = inference.projections().get().get(0);
    for (int series = 0; series < data.series().size(); series++) {
      Observations.Series seen = data.series().get(series);
      for (int row = 0; row < data.times().length; row++) {
        out.add(
            row(
                projection,
                series,
                row,
                seen.name(),
                seen.values()[row],
                fitted.residuals()[series][row]));
      }
    }
  }

  private List<String> header(String... middle) {
    List<String> header = new TimeColumns(data.dating()).header(middle);
    header.addAll(BANDS);
    return header;
  }

  private List<Object> row(Projection projection, int series, int row, Object... middle) {
    double time = projection.times()[row];
    Projection.Bands bands = projection.series().get(series);
    Quantiles mean = bands.mean().get(row);
    Quantiles observation = bands.observation().get(row);
    List<Object> cells = new TimeColumns(data.dating()).cells(time, middle);
    cells.addAll(
        List.of(
            bands.expected()[row],
            mean.low(),
            mean.high(),
            observation.median(),
            observation.low(),
            observation.high()));
    return cells;
  }

  private void writeProfiles(CsvTable.Rows out) {
    for (Estimate one : estimated()) {
      for (int i = 0; i < one.values().length; i++) {
        out.cells(one.name(), one.values()[i], fitted.logLikelihood() - one.drops()[i]);
      }
    }
  }

  private static CsvTable draws(Posterior posterior) {
    List<Marginal> unknowns = posterior.unknowns();
    return new CsvTable(
        "posterior",
        Stream.concat(Stream.of("chain"), unknowns.stream().map(Marginal::name)).toList(),
        out -> {
          double[] row = new double[1 + unknowns.size()];
          for (int chain = 0; chain < Posterior.CHAINS; chain++) {
            row[0] = chain + 1;
            for (int draw = 0; draw < posterior.size() / Posterior.CHAINS; draw++) {
              for (int j = 0; j < unknowns.size(); j++) {
                row[j + 1] = unknowns.get(j).chains().get(chain)[draw];
              }
              out.numbers(row);
            }
          }
        });
  }
}
