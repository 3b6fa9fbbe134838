tm16sim_part(SOURCES byte_decoder.cpp history.cpp host.cpp patterns.cpp session.cpp waveform.cpp
             USES sim/lab/optics sim/lab/recording)
