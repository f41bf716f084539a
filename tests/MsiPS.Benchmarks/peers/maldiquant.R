# MALDIquant's usual steps on profile spectra.
# Arguments: a continuous ibd, its pixels and points, and a file for the resulting m/z (float64).
suppressMessages(library(MALDIquant))
arguments <- commandArgs(trailingOnly = TRUE)
pixels <- as.integer(arguments[2])
points <- as.integer(arguments[3])

# Reading is not timed, and MALDIquantForeign's reader takes longer than all the rest.
ibd <- file(arguments[1], "rb")
invisible(readBin(ibd, "raw", 16))
mz <- readBin(ibd, "double", points)
spectra <- lapply(seq_len(pixels), function(pixel) createMassSpectrum(mz, readBin(ibd, "double", points, size = 4)))
close(ibd)

seconds <- system.time({
    # The phantom's peaks are 3.5 points wide.
    # SNIP follows the foot of the noise, not its middle, so the same peaks need a higher ratio.
    spectra <- suppressWarnings(smoothIntensity(spectra, method = "SavitzkyGolay", halfWindowSize = 2))
    spectra <- removeBaseline(spectra, method = "SNIP", iterations = 20)
    peaks <- detectPeaks(spectra, method = "MAD", halfWindowSize = 3, SNR = 8)
    peaks <- filterPeaks(binPeaks(peaks, method = "strict", tolerance = 1e-4), minFrequency = 0.05)
    intensities <- intensityMatrix(peaks)
})[["elapsed"]]

writeBin(as.numeric(colnames(intensities)), arguments[4])
status <- if (file.exists("/proc/self/status")) grep("^VmHWM", readLines("/proc/self/status"), value = TRUE) else "0"
cat(sprintf('{"seconds": %f, "peak": %.0f}\n', seconds, 1024 * as.numeric(gsub("[^0-9]", "", status))))
