lab: mesh
method: model
thinkTime: 50
radix: 10
sweep: {outstanding: [1, 2], radix: [4, 6, 8, 10]}
