find_package(Boost REQUIRED)
find_path(METIS_INCLUDE_DIR metis.h REQUIRED)
find_library(METIS_LIBRARY metis REQUIRED)

vsim_library(partition)
target_include_directories(vsim_partition SYSTEM PRIVATE ${METIS_INCLUDE_DIR})
target_link_libraries(vsim_partition PRIVATE Boost::headers Threads::Threads ${METIS_LIBRARY})
