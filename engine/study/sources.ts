/** The papers to cite for a method. */
export const SOURCES = {
  anderson:
    'Anderson, M. J. (2001). A new method for non-parametric multivariate analysis of variance. Austral Ecology, 26(1), 32–46. doi:10.1111/j.1442-9993.2001.01070.pp.x',
  blascheck:
    'Blascheck, T., Schweizer, M., Beck, F., & Ertl, T. (2017). Visual comparison of eye movement patterns. Computer Graphics Forum, 36(3), 87–97. doi:10.1111/cgf.13170',
  buchin:
    'Buchin, M., Kilgus, B., & Kölzsch, A. (2020). Group diagrams for representing trajectories. International Journal of Geographical Information Science.',
  cristino:
    'Cristino, F., Mathôt, S., Theeuwes, J., & Gilchrist, I. D. (2010). ScanMatch: A novel method for comparing fixation sequences. Behavior Research Methods, 42(3), 692–700.',
  holm: 'Holm, S. (1979). A simple sequentially rejective multiple test procedure. Scandinavian Journal of Statistics, 6(2), 65–70.',
  jarodzka:
    'Jarodzka, H., Holmqvist, K., & Nyström, M. (2010). A vector-based, multidimensional scanpath similarity measure. Symposium on Eye Tracking Research & Applications, 211–218. doi:10.1145/1743666.1743718',
  krejtz:
    'Krejtz, K., et al. (2015). Gaze transition entropy. ACM Transactions on Applied Perception, 13(1), 4. doi:10.1145/2834121',
  kumar:
    'Kumar, A., Netzel, R., Burch, M., Weiskopf, D., & Mueller, K. (2018). Visual multi-metric grouping of eye-tracking data. Journal of Eye Movement Research, 10(5), 11. doi:10.16910/jemr.10.5.11',
  kurzhals: 'Kurzhals, K., & Weiskopf, D. (2015). AOI transition trees. Graphics Interface, 41–48.',
  peysakhovich:
    'Peysakhovich, V., & Hurter, C. (2018). Scanpath visualization and comparison using visual aggregation techniques. Journal of Eye Movement Research, 10(5), 9. doi:10.16910/jemr.10.5.9',
  schaefer:
    'Schäfer, P., Rodrigues, N., Weiskopf, D., & Storandt, S. (2023). Group diagrams for simplified representation of scanpaths. Journal of Visualization. doi:10.1007/s12650-023-00924-4',
};

export type Reference = keyof typeof SOURCES;
