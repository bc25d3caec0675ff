set : foa
type : decoder
dirOutputs : [ 0.5236, -0.5236 ]
matrix : [
[ 1, 1, 1 ],
[ 1, 1, -1 ]
]
